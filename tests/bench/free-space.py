#!/usr/bin/env python3
"""Seeded windows whose verdict is known by construction, from the generator in ../shared/tools.

Usage: free-space.py GRIDLOCK [SEEDS] [open|tight]…
An open window must be routed, and KLayout must find the written DEF clean and connected. A tight one
must be refuted for any router. Prints a Markdown table, with processor seconds for the whole command.
Exits with 1 if an answer is wrong; a missed target is only reported.
"""
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from designs import SKIPPED, run  # noqa: E402

GENERATOR = Path(__file__).resolve().parents[3] / "shared/tools/genwindow"
TARGET_SECONDS = 1


def gridlock(command, folder, design, *options):
    return [sys.argv[1], command, folder / "tech.lef", folder / design, "--layers", "m1:m3", *options]


def with_stubs(text):
    """`convert` writes wiring only into a design that has some. A window takes these stubs out again."""
    for net, layer, x, y in re.findall(r"- a(\d+) .* LAYER (\S+) .* FIXED \( (\d+) (\d+) \)", text):
        text = text.replace(f"( PIN b{net} )", f"( PIN b{net} ) + ROUTED {layer} ( {x} {y} ) ( {int(x) + 5} * )")
    return text


def is_clean(folder, window):
    (folder / "begun.def").write_text(with_stubs((folder / "open.def").read_text()))
    subprocess.run(gridlock("convert", folder, "begun.def", *window, "-o", folder / "routed.def"), check=True)
    info = run(*gridlock("info", folder, "open.def", "--json"))[0]
    (folder / "info.json").write_text(json.dumps(info))
    opinion = run("klayout", "-b", "-r", Path(__file__).with_name("klayout-design.py"),
                  "-rd", f"lefs={folder / 'tech.lef'}", "-rd", f"design={folder / 'routed.def'}",
                  "-rd", f"info={folder / 'info.json'}")[0]
    return (opinion["spacing"] == opinion["near_blockages"] == opinion["shorts"] == opinion["opens"] == 0
            and opinion["nets"] == opinion["pieces"] == info["nets"])


def try_seed(kind, seed, side):
    """Whether the answer is right, and its seconds."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        box = subprocess.check_output([GENERATOR, kind, folder, "--seed", str(seed)], text=True).strip()
        window = "--box", box, "--timeout", "20"
        answer, seconds, _ = run(*gridlock("solve", folder, f"{side}.def", *window, "--json"))
        if side == "tight":
            return answer.get("conflict", {}).get("holds") == "any-router", seconds
        return answer["verdict"] == "routable" and is_clean(folder, window), seconds


def main():
    if not GENERATOR.exists() or not shutil.which("klayout"):
        print("Skipped: this needs ../shared/tools/genwindow and KLayout")
        return SKIPPED
    seeds = range(1, 1 + int(next((word for word in sys.argv[2:] if word.isdigit()), 50)))
    all_right = True
    print(f"| Windows | Right | Within {TARGET_SECONDS} s | Median | Slowest | Wrong seeds |\n|---|---|---|---|---|---|")
    for side in [word for word in sys.argv[2:] if not word.isdigit()] or ["open", "tight"]:
        for kind in "maze", "channel":
            right, seconds = zip(*(try_seed(kind, seed, side) for seed in seeds))
            wrong = [str(seed) for seed, is_right in zip(seeds, right) if not is_right]
            print(f"| {kind}, {side} | {sum(right)} of {len(seeds)} | {sum(s <= TARGET_SECONDS for s in seconds)} "
                  f"| {statistics.median(seconds):.2f} s | {max(seconds):.2f} s | {' '.join(wrong)} |", flush=True)
            all_right &= not wrong
    return 0 if all_right else 1


sys.exit(main())
