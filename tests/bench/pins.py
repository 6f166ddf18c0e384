#!/usr/bin/env python3
"""How long gridlock takes over the pin access of whole libraries, and over Nangate45's pairs.

Needs ../shared for its libraries. Times are processor seconds on one thread, reading included.
Prints Markdown. Exits with 1 if a cell or a pair gets no verdict; a missed target is only reported.
"""
import json
import os
import subprocess
import sys
from pathlib import Path

LEFDEF = Path(__file__).resolve().parents[3] / "shared" / "data" / "lefdef"
SKIPPED = 77
NANGATE = ["nangate45/Nangate45_tech.lef", "nangate45/Nangate45_stdcell.lef"]
ASAP = "asap7/asap7_tech_1x_201209.lef"
RUNS = [
    ("Nangate45", NANGATE, [], 30),
    *((f"ASAP7 {flavour}", [ASAP, f"asap7/asap7sc7p5t_28_{flavour}_1x_220121a.lef"], [], 30)
      for flavour in ("R", "L", "SL")),
    ("sky130hd", ["sky130hd/sky130hd.tlef", "sky130hd/sky130_fd_sc_hd_merged.lef"], [], 30),
    ("Nangate45 with pairs", NANGATE, ["--pairs"], 120),
]


def study(program: str, files: list[str], options: list[str]) -> tuple[dict, float]:
    before = os.times()
    run = subprocess.run([program, "pins", "--json", "--jobs", "1", *options,
                          *(str(LEFDEF / file) for file in files)],
                         stdout=subprocess.PIPE, check=False)
    after = os.times()
    return json.loads(run.stdout), (after.children_user - before.children_user
                                    + after.children_system - before.children_system)


def main() -> int:
    if not LEFDEF.is_dir():
        print(f"skipped: there is no {LEFDEF}")
        return SKIPPED
    undecided = 0
    print("| Library | Signal cells | Accessible | Lowest score | Abutments | Lose access "
          "| Seconds | Share of target |\n|---|---|---|---|---|---|---|---|")
    for name, files, options, target in RUNS:
        answer, seconds = study(sys.argv[1], files, options)
        cells, pairs = answer["cells"], answer.get("pairs", [])
        undecided += sum(cell["accessible"] is None for cell in cells)
        undecided += sum(pair["verdict"] == "unknown" for pair in pairs)
        print(f"| {name} | {len(cells)} | {sum(cell['accessible'] is True for cell in cells)} "
              f"| {min(cell['score'] for cell in cells):.2f} | {answer.get('abutments', '')} "
              f"| {len(pairs) if options else ''} | {seconds:.1f} "
              f"| {seconds / target:.0%} of {target} s |", flush=True)
    return 1 if undecided else 0


if __name__ == "__main__":
    sys.exit(main())
