#!/usr/bin/env python3
"""`gridlock repair` of a design with violations, tiled to about 1,000 of them and to ten times that.

Usage: repair-scaling.py GRIDLOCK
Prints a Markdown table of processor seconds on one thread, loading and writing included. Exits with 1
if a violation is left; a missed ratio is only reported.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

DATA = Path(__file__).resolve().parents[3] / "shared/data"
SKIPPED = 77
SOURCE, TECHNOLOGY, LAYERS = "n45_m3_i0", "nangate45", "metal2:metal3"
TILINGS = [(5, 5), (10, 25)]


def repair(columns, rows, scratch):
    tiled = scratch / "tiled.def"
    subprocess.run([sys.executable, Path(__file__).with_name("big-design.py"), "--tile", str(columns), str(rows),
                    DATA / f"routed/{SOURCE}.def.gz", tiled], check=True)
    with subprocess.Popen([sys.argv[1], "repair", "--json", "--jobs", "1", "--layers", LAYERS,
                           *(DATA / "lefdef" / TECHNOLOGY).glob("*lef"), tiled, "-o", scratch / "repaired.def"],
                          stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
        process.returncode = 0
    return json.loads(output), usage.ru_utime + usage.ru_stime


def main():
    if not DATA.is_dir():
        return SKIPPED
    print("| Violations | Left | Seconds | Ratio |\n|---|---|---|---|")
    first, n_left = None, 0
    with tempfile.TemporaryDirectory() as scratch:
        for tiling in TILINGS:
            result, seconds = repair(*tiling, Path(scratch))
            first = first or seconds
            n_left += result["after"]
            print(f"| {result['before']:,} | {result['after']} | {seconds:.1f} | {seconds / first:.1f}× |", flush=True)
    return 1 if n_left else 0


sys.exit(main())
