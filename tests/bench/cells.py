#!/usr/bin/env python3
"""How narrow and how fast gridlock synthesises cells, against the ASAP7 library, published widths
and z3's optimiser on the same model.

Needs ../shared for its netlists. Times are processor seconds on one thread. Prints Markdown. Exits
with 1 if the two solvers disagree on a width, or KLayout faults a cell; a missed target is only
reported.
"""
import argparse
import csv
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

CELLS = Path(__file__).resolve().parents[3] / "shared" / "data" / "cells"
CDL = CELLS / "asap7" / "asap7sc7p5t_28_R.cdl"
DECKS = Path(__file__).resolve().parents[2] / "data" / "architectures"
SUFFIX = "_ASAP7_75t_R"
SKIPPED = 77
SEQUENTIAL = re.compile("DFF|DHL|DLL|SDF|ICG")
AGAINST_Z3 = ["NAND2xp5", "BUFx2", "NOR3xp33", "AOI21xp5", "AND2x2", "AOI22xp5", "AO21x1",
              "MAJIxp5", "XOR2xp5", "AOI33xp33"]


def synthesise(program: str, *arguments: object) -> dict[str, dict]:
    run = subprocess.run([program, "cell", "--json", "--jobs", "1", *map(str, arguments)],
                         stdout=subprocess.PIPE, check=False)
    answer = json.loads(run.stdout)
    return {cell["name"].removesuffix(SUFFIX): cell for cell in answer.get("cells", [answer])}


def read_table(name: str) -> list[dict[str, str]]:
    with open(CELLS / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def library_widths() -> dict[str, int]:
    return {row["cell"]: int(row["width_cpp"]) for row in read_table("asap7_widths.tsv")}


def published_widths(architecture: str) -> dict[str, int]:
    return {re.sub(r"^(DFF.Q)x", r"\1Nx", row["cell"]): int(row["cpp"])
            for row in read_table("published.tsv")
            if row["architecture"] == architecture and row["cpp"].isdigit()}


def seconds(cell: dict) -> float:
    return cell["cpu_ms"] / 1000


def compare(cells: dict[str, dict], widths: dict[str, int]) -> str:
    return ", ".join(f"{name} {cell.get('width', 'none')} ({widths[name]})"
                     for name, cell in cells.items() if name in widths) or "none"


def judge_with_klayout(gds: Path) -> bool:
    report = gds.with_suffix(".lyrdb")
    subprocess.run(["klayout", "-b", "-r", DECKS / "asap7.drc", "-rd", f"input={gds}",
                    "-rd", f"output={report}"], check=True)
    lvs = subprocess.run(["klayout", "-b", "-r", DECKS / "asap7-lvs.py", "-rd", f"input={gds}",
                          "-rd", f"netlist={CDL}"], stdout=subprocess.PIPE, text=True, check=False)
    n_violations = report.read_text(encoding="utf-8").count("<item>")
    print(f"- KLayout: {n_violations} violations; {lvs.stdout.count(' matches')} netlists match, "
          f"{lvs.stdout.count(' DIFFERS')} differ")
    return n_violations == 0 and lvs.returncode == 0


def library(options: argparse.Namespace) -> bool:
    theirs = library_widths()
    gds = options.scratch / "library.gds"
    cells = synthesise(options.program, CDL, "--timeout", 120, "--gds", gds, *options.extra)
    found = {name: cell for name, cell in cells.items() if "width" in cell}
    plain = [seconds(cell) for name, cell in cells.items() if not SEQUENTIAL.match(name)]
    clocked = [seconds(cell) for name, cell in cells.items() if SEQUENTIAL.match(name)]
    print(f"- Laid out: {len(found)} of {len(cells)}; proved narrowest: "
          f"{sum(cell['width_optimal'] for cell in found.values())}")
    print(f"- Total width: {sum(cell['width'] for cell in found.values())}, against the library's "
          f"{sum(theirs[name] for name in found)}")
    print("- Wider or missing (library):", compare(
        {name: cell for name, cell in cells.items()
         if name not in found or cell["width"] > theirs[name]}, theirs))
    print(f"- Seconds: combinational mean {statistics.mean(plain):.2f}, sequential mean "
          f"{statistics.mean(clocked):.2f}, slowest {max(plain + clocked):.1f}")
    print(f"- DFFHQNx1: {cells['DFFHQNx1'].get('width')} in {seconds(cells['DFFHQNx1']):.2f} s")
    return judge_with_klayout(gds)


def learned_vias(options: argparse.Namespace) -> bool:
    gds = next((CELLS / "asap7").glob("*.gds"))
    cells = synthesise(options.program, CDL, "--cell", "DFFHQNx1", "--learn-from", gds)
    print("- Learned vias:", cells["DFFHQNx1"]["learned_vias"])
    return True


def published(options: argparse.Namespace) -> bool:
    files = sorted((CELLS / "spnr").glob("*.pinLayout"))
    cells = synthesise(options.program, *(f for f in files if "TIE" not in f.name))
    cells |= synthesise(options.program, *(f for f in files if "TIE" in f.name), "-r", "gate_cut=1")
    print("- Park's cells (published):", compare(cells, library_widths() | published_widths("3F6T")))
    for gear in ["45:45", "45:30", "45:27"]:
        cells = synthesise(options.program, *sorted(CELLS.glob("smtcell/pinLayouts_3F_5T/*")),
                           "--arch", CELLS / "smtcell/config/config_3F_5T.json", "--gear", gear)
        print(f"- SMTCell at {gear} (published):", compare(cells, published_widths(f"3F5T {gear}")))
    return True


def against_z3(options: argparse.Namespace) -> bool:
    print("| Cell | Width | Length | Seconds | z3 width | z3 length | z3 seconds | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    ratios, agree = [], True
    for name in AGAINST_Z3:
        ours = synthesise(options.program, CDL, "--cell", name)[name]
        z3 = synthesise(options.program, CDL, "--cell", name, "--solver", "z3",
                        "--timeout", options.z3_timeout)[name]
        ratios.append(seconds(z3) / seconds(ours))
        agree &= z3.get("width", ours["width"]) == ours["width"]
        more = "" if z3["optimal"] else "> "
        print(f"| {name} | {ours['width']} | {ours['length']} | {seconds(ours):.2f} "
              f"| {z3.get('width', '–')} | {z3['length'] if z3['optimal'] else '–'} "
              f"| {more}{seconds(z3):.1f} | {more}{ratios[-1]:.0f} |", flush=True)
    print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(ratios):.0f} (target 20)")
    return agree


PARTS = {"library": library, "published": published, "vias": learned_vias, "z3": against_z3}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--only", choices=PARTS)
    parser.add_argument("--z3-timeout", type=float, default=120)
    parser.add_argument("--extra", nargs=argparse.REMAINDER, default=[],
                        help="more options for the library's run")
    options = parser.parse_args()
    if not CELLS.is_dir():
        print(f"skipped: there is no {CELLS}")
        return SKIPPED
    with tempfile.TemporaryDirectory() as scratch:
        options.scratch = Path(scratch)
        results = [part(options) for name, part in PARTS.items() if options.only in (None, name)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
