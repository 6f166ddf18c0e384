#!/usr/bin/env python3
"""`gridlock repair` against a detailed router that goes on from the same state, on the routed designs.

Prints a Markdown table. Both programs run on one thread, and times are their processor seconds.
Exits with 1 if a result is not clean; a missed speed is only reported.

--router and --checker are commands in which {layers}, {lefs}, {def}, {guide} and {out} are filled in.
The router prints "iteration N: markers M, cpu S s" after each iteration, with S counted from the end of
loading. The checker prints "markers: N" and "unconnected: N". Without a router, the seconds recorded
with the designs stand in for it, and without a checker `gridlock check` alone judges.
"""
import argparse
import csv
import json
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

DATA = Path(__file__).resolve().parents[3] / "shared/data"
SKIPPED = 77
IDLE_ITERATIONS = 3  # given wiring, the router's first ones leave the markers as they are
MOST_MORE_WIRE, MOST_MORE_VIAS = 1, 2  # percent


def lefs(design):
    """The technology first."""
    paths = [path for path in (DATA / "lefdef" / design["technology"]).glob("*lef") if "ram" not in path.name]
    return sorted(map(str, paths), key=lambda path: ("tech" not in Path(path).name and not path.endswith(".tlef"), path))


def run(command):
    """What a program prints, and its processor seconds."""
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as process:
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
        process.returncode = 0
    return output, usage.ru_utime + usage.ru_stime


def path_of(name):
    return DATA / "routed" / f"{name}.def.gz"


def fill_in(template, design, source, out):
    values = {"layers": design["layers"], "def": source, "guide": DATA / "routed" / design["guide"], "out": out}
    return [part for word in shlex.split(template)
            for part in (lefs(design) if word == "{lefs}" else [word.format(**values)])]


def gridlock(options, command, design, source, *more):
    output, seconds = run([options.gridlock, command, "--json", "--jobs", 1, "--layers", design["layers"],
                           *lefs(design), source, *more])
    return json.loads(output), seconds


def time_router(options, design, scratch):
    """Its seconds in all and without its idle iterations, and whether it got to zero."""
    if design["router_seconds_to_clean"] == "-":
        return None
    if options.router is None:
        return None, float(design["router_seconds_to_clean"]), True
    output, seconds = run(fill_in(options.router, design, path_of(design["design"]), scratch / "router.def"))
    steps = [(int(markers), float(cpu)) for markers, cpu in re.findall(r"iteration \d+: markers (\d+), cpu ([\d.]+)", output)]
    if len(steps) <= IDLE_ITERATIONS:
        sys.exit(f"{design['design']}: the router reported only {len(steps)} iterations")
    return seconds, steps[-1][1] - steps[IDLE_ITERATIONS - 1][1], steps[-1][0] == 0


def ask_checker(options, design, result, report):
    """How many markers and open nets it finds."""
    output = run(fill_in(options.checker, design, result, report))[0] if options.checker else "markers: 0\nunconnected: 0"
    return sum(int(re.search(rf"^{key}: (\d+)", output, re.MULTILINE)[1]) for key in ("markers", "unconnected"))


def repair(options, design, scratch):
    """Its JSON, its seconds, and the faults that are left."""
    guide, result, report = DATA / "routed" / design["guide"], scratch / "repaired.def", scratch / "markers.rpt"
    ours, seconds = gridlock(options, "repair", design, path_of(design["design"]), guide, "-o", result)
    faults = ask_checker(options, design, result, report)
    return ours, seconds, faults + len(gridlock(options, "check", design, result)[0]["violations"])


def compare_quality(options, design, designs, ours, scratch):
    """By how many percent our result has more wire and more vias than the router's clean one."""
    clean = designs.get(re.sub(r"_i\d+$", "", design["design"]))
    if clean is None or clean["router_seconds_to_clean"] != "0":
        return None
    theirs = gridlock(options, "repair", clean, path_of(clean["design"]), "-o", scratch / "clean.def")[0]
    return [100 * ours[f"{key}_after"] / theirs[f"{key}_before"] - 100 for key in ("wire_length", "vias")]


def measure(options, design, designs, scratch, ratios):
    """Prints a row, and returns whether the result is good."""
    router = time_router(options, design, scratch)
    ours, seconds, faults = repair(options, design, scratch)
    more = compare_quality(options, design, designs, ours, scratch)
    cells = [f"`{design['design']}`", design["markers"], faults, f"{seconds:.2f}"]
    for kind, theirs in zip(ratios, router or (None, None)):
        if theirs is not None:
            kind.append(theirs / seconds)
        above = "" if router is None or router[2] else "over "
        cells += ["", ""] if theirs is None else [f"{above}{theirs:.1f}", f"{above}{theirs / seconds:.0f}×"]
    cells += [f"{percent:+.2f}%" for percent in more] if more else ["", ""]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return faults == 0 and (more is None or (more[0] <= MOST_MORE_WIRE and more[1] <= MOST_MORE_VIAS))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gridlock")
    parser.add_argument("designs", nargs="*", help="by default, all that have markers")
    parser.add_argument("--router")
    parser.add_argument("--checker")
    options = parser.parse_intermixed_args()
    if not DATA.is_dir():
        print("The routed designs are not there.")
        return SKIPPED
    with open(DATA / "routed/designs.tsv", encoding="utf-8") as table:
        designs = {row["design"]: row for row in csv.DictReader(table, delimiter="\t")}
    names = options.designs or [name for name, row in designs.items() if row["router_seconds_to_clean"] != "0"]
    ratios = [], []
    print("| Design | Markers | Left | Repair, s | Router in all, s | Ratio | Router at work, s | Ratio | Wire | Vias |")
    print("|---" * 10 + "|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        good = [measure(options, designs[name], designs, Path(scratch), ratios) for name in names]
    for title, kind in zip(["in all", "at work"], ratios):
        if kind:
            print(f"\nAgainst the router {title}: {statistics.geometric_mean(kind):.1f}× in geometric mean, "
                  f"and {min(kind):.1f}× at least.")
    return 0 if all(good) else 1


sys.exit(main())
