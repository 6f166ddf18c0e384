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


def write_routing(folder, window):
    """What KLayout needs to judge it."""
    (folder / "begun.def").write_text(with_stubs((folder / "open.def").read_text()))
    subprocess.run(gridlock("convert", folder, "begun.def", *window, "-o", folder / "routed.def"),
                   check=True, capture_output=True)
    (folder / "info.json").write_text(json.dumps(run(*gridlock("info", folder, "open.def", "--json"))[0]))
    return {"lefs": f"{folder}/tech.lef", "design": f"{folder}/routed.def", "info": f"{folder}/info.json"}


def find_clean(routings, scratch):
    """The seeds whose routing breaks no spacing, and leaves each net with its pins in one piece."""
    (scratch / "batch.json").write_text(json.dumps(list(routings.values())))
    opinions = run("klayout", "-b", "-r", Path(__file__).with_name("klayout-design.py"),
                   "-rd", f"batch={scratch / 'batch.json'}")[0]
    return {seed for (seed, routing), opinion in zip(routings.items(), opinions)
            if opinion["spacing"] == opinion["near_blockages"] == opinion["shorts"] == opinion["opens"] == 0
            and opinion["nets"] == opinion["pieces"] == json.loads(Path(routing["info"]).read_text())["nets"]}


def try_seeds(kind, seeds, side, scratch):
    """The seeds that are answered rightly, and the seconds of all."""
    proved, routings, times = set(), {}, []
    for seed in seeds:
        folder = scratch / str(seed)
        box = subprocess.check_output([GENERATOR, kind, folder, "--seed", str(seed)], text=True).strip()
        window = "--box", box, "--timeout", "20"
        answer, seconds, _ = run(*gridlock("solve", folder, f"{side}.def", *window, "--json"))
        times.append(seconds)
        if answer.get("conflict", {}).get("holds") == "any-router":
            proved.add(seed)
        elif answer["verdict"] == "routable" and side == "open":
            routings[seed] = write_routing(folder, window)
    return proved if side == "tight" else find_clean(routings, scratch), times


def main():
    if not GENERATOR.exists() or not shutil.which("klayout"):
        print("Skipped: this needs ../shared/tools/genwindow and KLayout")
        return SKIPPED
    seeds = range(1, 1 + int(next((word for word in sys.argv[2:] if word.isdigit()), 50)))
    all_right = True
    print(f"| Windows | Right | Within {TARGET_SECONDS} s | Median | Slowest | Wrong seeds |\n|---|---|---|---|---|---|")
    for side in [word for word in sys.argv[2:] if not word.isdigit()] or ["open", "tight"]:
        for kind in "maze", "channel":
            with tempfile.TemporaryDirectory() as scratch:
                right, seconds = try_seeds(kind, seeds, side, Path(scratch))
            wrong = [str(seed) for seed in seeds if seed not in right]
            print(f"| {kind}, {side} | {len(right)} of {len(seeds)} | {sum(s <= TARGET_SECONDS for s in seconds)} "
                  f"| {statistics.median(seconds):.2f} s | {max(seconds):.2f} s | {' '.join(wrong)} |", flush=True)
            all_right &= not wrong
    return 0 if all_right else 1


sys.exit(main())
