#!/usr/bin/env python3
"""How many logic cells of other libraries' netlists are read and laid out on asap7.

    other-cells.py GRIDLOCK WORK NETLIST...

A logic cell is one whose name is not that of a filler, tap, capacitor or diode. Each result is kept
in the folder WORK, and not sought again. The exit status is 1 if a library is under 90%.
"""
import json
import pathlib
import re
import resource
import subprocess
import sys

SECONDS = 10  # of processor time, for each cell
NOT_LOGIC = re.compile(r"fill|tap|decap|diode|antenna", re.I)


def lay_out(gridlock, netlist, name, kept):
    if not kept.exists():
        done = subprocess.run(
            [gridlock, "cell", netlist, "--cell", name, "--effort", "1", "--jobs", "1", "--json"],
            capture_output=True, text=True, check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS)))
        result = json.loads(done.stdout or "{}")
        result["cause"] = "out of time" if done.returncode < 0 else done.stderr.split(": ")[-1].strip()
        kept.write_text(json.dumps(result))
    return json.loads(kept.read_text())


def main():
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    gridlock, work, *netlists = sys.argv[1:]
    pathlib.Path(work).mkdir(parents=True, exist_ok=True)
    passed = True
    for netlist in netlists:
        names = re.findall(r"^\.SUBCKT (\S+)", pathlib.Path(netlist).read_text(), re.M | re.I)
        results = {name: lay_out(gridlock, netlist, name, pathlib.Path(work, name + ".json"))
                   for name in names if not NOT_LOGIC.search(name)}
        done = [result for result in results.values() if "width" in result]
        print(f"{netlist}: {len(done)} of {len(results)} logic cells, among {len(names)}; "
              f"{sum(result['width_optimal'] for result in done)} proved narrowest; the slowest "
              f"{max((result['cpu_ms'] for result in done), default=0) / 1000:.0f} s", flush=True)
        for name, result in results.items():
            if "width" not in result:
                print(f"  {name}: {result['cause']}")
        passed &= len(done) >= 0.9 * len(results)
    sys.exit(0 if passed else 1)


main()
