#!/usr/bin/env python3
"""How `scan --quick` of a placed design compares with `info`, and a whole `scan` with an older one.

    before-routing.py GRIDLOCK [OLDER]

OLDER, or $GRIDLOCK_RELEASED, is the program as it was released at 39c7598; without it that row is
left out. Needs ../shared. Times are processor seconds on one thread, reading included. `info` and
`scan --quick` take turns, and each counts by its median. Prints Markdown. Exits with 1 if a scan
has a finding or the two disagree; a missed target is only reported.
"""
import json
import os
import resource
import statistics
import subprocess
import sys
from pathlib import Path

ASAP = Path(__file__).resolve().parents[3] / "shared/data/lefdef/asap7"
SKIPPED = 77
ROUNDS = 9
MOST_QUICK, LEAST_GAIN = 5, 4


def run(program: str, *arguments: str) -> tuple[dict, float]:
    files = [*sorted(ASAP.glob("asap7*.lef")), ASAP / "aes_place.def"]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run([program, *arguments, "--json", *files], stdout=subprocess.PIPE, check=False)
    return json.loads(done.stdout), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main() -> int:
    if not ASAP.is_dir():
        print(f"skipped: there is no {ASAP}")
        return SKIPPED
    program = sys.argv[1]
    older = sys.argv[2] if len(sys.argv) > 2 else os.environ.get("GRIDLOCK_RELEASED")
    rounds = [(run(program, "info"), run(program, "scan", "--quick", "--jobs", "1")) for _ in range(ROUNDS)]
    info, quick = (statistics.median(pair[i][1] for pair in rounds) for i in range(2))
    print("| Work on `aes_place.def` | Seconds | Against | Seconds | Ratio | Target |\n|---|---|---|---|---|---|")
    print(f"| `scan --quick` | {quick:.2f} | `info` | {info:.2f} | {quick / info:.1f}× as long "
          f"| at most {MOST_QUICK}× |", flush=True)
    whole, seconds = run(program, "scan", "--jobs", "1")
    agrees = not whole["findings"] and not rounds[0][1][0]["findings"]
    if older is None:
        print(f"| `scan` | {seconds:.1f} | | | | |")
        return 0 if agrees else 1
    old, old_seconds = run(older, "scan", "--jobs", "1")
    print(f"| `scan` | {seconds:.1f} | `scan` at 39c7598 | {old_seconds:.1f} "
          f"| {old_seconds / seconds:.1f}× faster | at least {LEAST_GAIN}× |")
    return 0 if agrees and old["windows"] == whole["windows"] else 1


if __name__ == "__main__":
    sys.exit(main())
