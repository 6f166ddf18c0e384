#!/usr/bin/env python3
"""`gridlock repair` of the nets that qrouter could not route on two layers, with KLayout as the judge.

Usage: repair-opens.py GRIDLOCK [LEF]
The LEF is that of Debian's qflow-tech-osu018. Exits with 1 if KLayout and Gridlock disagree, if there is
a short, or if a net that was joined is open.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROUTED = Path(__file__).resolve().parents[3] / "shared/data/routed"
LEF = Path(sys.argv[2] if len(sys.argv) > 2 else "/usr/share/qflow/tech/osu018/osu018_stdcells.lef")
SKIPPED = 77


def run(*command):
    return json.loads(subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, check=False).stdout)


def open_nets(result):
    return {marker["nets"][0] for marker in result["violations"] if marker["rule"] == "open"}


def main():
    source = ROUTED / "osu_qr_m2.def.gz"
    if not source.exists() or not LEF.exists():
        return SKIPPED
    failed = set((ROUTED / "osu_qr_m2.fail.txt").read_text(encoding="utf-8").split("\n", 1)[1].split())
    before = open_nets(run(sys.argv[1], "check", "--json", LEF, source))
    with tempfile.TemporaryDirectory() as scratch:
        repaired = Path(scratch) / "repaired.def"
        ours = run(sys.argv[1], "repair", "--json", "--jobs", 1, "--layers", "metal1:metal2", LEF, source, "-o", repaired)
        seconds = os.times().children_user + os.times().children_system
        theirs = run("klayout", "-b", "-r", Path(__file__).with_name("klayout-nets.py"), "-rd", f"lef={LEF}",
                     "-rd", f"design={repaired}", "-rd", "layers=metal1,via,metal2,via2,metal3,via3,metal4,via4,metal5,via5,metal6")
    left = open_nets(ours)
    agree = left == set(theirs["opens"])
    print(f"Of qrouter's {len(failed)} failed nets, {len(failed - left)} are joined and {len(failed & left)} are open, "
          f"after {seconds:.0f} s.")
    print(f"Of all {len(before)} nets that were open, {len(before - left)} are joined.")
    print(f"KLayout finds {len(theirs['shorts'])} shorts, and {'the same' if agree else 'other'} {len(theirs['opens'])} open nets.")
    return 0 if agree and not theirs["shorts"] and left <= before else 1


sys.exit(main())
