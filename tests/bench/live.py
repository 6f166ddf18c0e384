#!/usr/bin/env python3
"""How soon `gridlock session` answers an edit, in windows of the clean designs and on the real clips.

Prints a Markdown table, with a column for each program. Exits with 1 if the programs contradict
each other on a clip, or a clean window is not routable; a missed target is only reported.
"""
import argparse
import csv
import gzip
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import solve

DATA = Path(__file__).resolve().parents[3] / "shared/data"
SKIPPED = 77
OPENINGS = 5
FACTORS = [0.8, 0.9, 1.1, 1.25]
Answer = dict[str, Any]


class Design(NamedTuple):
    name: str
    files: list[str]
    layers: str
    info: Answer
    cells: list[tuple[float, float]]

    @property
    def pitch(self) -> float:
        return max(layer["pitch"] for layer in self.info["layers"][:2])


class Window(NamedTuple):
    name: str
    arguments: list[str]
    edits: list[str]


def start(program: str, *arguments: Any) -> subprocess.Popen[str]:
    command, env = [program, *map(str, arguments)], dict(os.environ)
    if OPTIONS.clock:
        env["LD_PRELOAD"] = os.path.abspath(OPTIONS.clock)
        command += ["--jobs=1"] * (arguments[0] in ("session", "solve", "check"))
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=env,
                            stderr=None if OPTIONS.verbose else subprocess.DEVNULL)


def run(program: str, *arguments: Any) -> tuple[list[Answer], float]:
    """The lines of JSON that the program prints, and its processor time in ms."""
    with start(program, *arguments) as process:
        process.stdin.close()
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
        process.returncode = 0
    return [json.loads(line) for line in output.splitlines()], 1000 * (usage.ru_utime + usage.ru_stime)


def clean_designs() -> Iterator[Design]:
    with (DATA / "routed/designs.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["markers"] == "0"]
    for row in rows:
        path = DATA / f"routed/{row['design']}.def.gz"
        lefs = sorted(map(str, (DATA / "lefdef" / row["technology"]).glob("*lef")),
                      key=lambda lef: "tech" not in Path(lef).name and not lef.endswith(".tlef"))
        info = run(OPTIONS.program, "info", "--json", *lefs, path)[0][0]
        cells = re.findall(r"^\s*- \S+ (?!\S*(?i:fill|tap|decap))\S+ [^;]*PLACED \( (\d+) (\d+) \)",
                           gzip.decompress(path.read_bytes()).decode(), re.MULTILINE)
        yield Design(row["design"], [*lefs, str(path)], row["layers"], info,
                     [(int(x) / info["dbu"], int(y) / info["dbu"]) for x, y in cells])


def pick_window(design: Design, tracks: int, seed: int) -> list[str]:
    """Around a cell that is not fill. Every other one keeps to the router's layers."""
    rng, side = random.Random(f"{design.name} {tracks} {seed}"), tracks * design.pitch
    low = [max(design.info["die"][i], min(at + rng.uniform(0, 6 * design.pitch) - side / 2,
                                          design.info["die"][i + 2] - side))
           for i, at in enumerate(rng.choice(design.cells))]
    box = ",".join(f"{at:.3f}" for at in (*low, low[0] + side, low[1] + side))
    return [*design.files, f"--box={box}"] + [f"--layers={design.layers}"] * (seed % 2)


def pick_edits(design: Design, arguments: list[str], count: int, rng: random.Random) -> Iterator[str]:
    """In turn a rule's value on one layer, a pin moved by a track, and a wire's worth of obstacle."""
    with tempfile.TemporaryDirectory() as scratch:
        run(OPTIONS.program, "convert", *arguments, "-o", f"{scratch}/window.gridlock")
        window = json.loads(Path(f"{scratch}/window.gridlock").read_text())
    grid, dbu = window["grid"], design.info["dbu"]
    step = window["technology"].get("manufacturing_grid", 1)
    layers = [layer for layer in design.info["layers"]
              if any(own["name"] == layer["name"] and not own.get("pins_only") for own in grid["layers"])]
    rules = [(f"{layer}.{rule['name']}", value) for rule in window["rules"]
             for layer, value in rule.get("layers", {}).items()
             if value != 1 and any(own["name"] == layer for own in grid["layers"])]
    pins = [pin["name"] for pin in window["pins"] if "net" in pin and not pin.get("off")]

    def snap(microns: float) -> float:
        return round(microns * dbu / step) * step / dbu

    for i in range(count):
        if i % 3 == 0:
            name, value = rng.choice(rules)
            new = value * rng.choice(FACTORS)
            yield f"rule {name}={new if name.endswith('AREA') else snap(new):.6f}"
        elif i % 3 == 1 and pins:
            pin = json.dumps(rng.choice(pins))
            dx, dy = (snap(design.pitch * by) for by in rng.choice([(1, 0), (-1, 0), (0, 1), (0, -1)]))
            yield f"move pin {pin} by {dx:g},{dy:g}"
        else:
            layer = rng.choice(layers)
            x, y = (snap(rng.uniform(grid[axis][0], grid[axis][-1]) / dbu) for axis in "xy")
            sides = [snap(rng.uniform(1, 4) * layer["pitch"]), snap(layer["width"])]
            width, height = sides if layer["direction"] == "horizontal" else sides[::-1]
            place = f"{layer['name']} {x:.4f},{y:.4f},{x + width:.4f},{y + height:.4f}"
            yield f"add obstacle {place}"


def windows(tracks: int) -> Iterator[Window]:
    for design in DESIGNS:
        for seed in range(OPTIONS.seed, OPTIONS.seed + OPTIONS.windows):
            name, arguments = f"{design.name}/{tracks}/{seed}", pick_window(design, tracks, seed)
            if re.search(OPTIONS.match, name):
                if OPTIONS.verbose:
                    print("#", name, *arguments, file=sys.stderr)
                yield Window(name, arguments, list(pick_edits(design, arguments, OPTIONS.edits, random.Random(name))))


def verdict_ms(answer: Answer) -> float:
    return answer.get("verdict_ms", answer["ms"])


def answer_edits(program: str, window: Window, undoes: bool = True) -> Iterator[tuple[list[str], Answer]]:
    """For each edit, those in force and the answer. Edits pile up, but one that is not answered with a
    routing is undone: the edits after it would cost next to nothing."""
    in_force: list[str] = []
    with start(program, "session", f"--timeout={OPTIONS.timeout}", *window.arguments) as session:
        def ask(edit: str) -> Answer:
            print(edit, file=session.stdin, flush=True)
            return json.loads(session.stdout.readline())

        session.stdout.readline()
        for edit in window.edits:
            answer = ask(edit)
            if "error" in answer:
                continue
            if OPTIONS.verbose:
                print(f"{window.name}\t{verdict_ms(answer):.1f}\t{answer['ms']:.1f}\t{answer['verdict']}\t"
                      f"{answer.get('method')}\t{edit}", file=sys.stderr)
            yield [*in_force, edit], answer
            if undoes and answer["verdict"] != "routable":
                ask("undo")
            else:
                in_force.append(edit)


def percentile(values: list[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1]


def summary(answers: list[Answer]) -> str:
    times = [verdict_ms(answer) for answer in answers]
    return (f"median {percentile(times, 0.5):.1f} ms, 95th percentile {percentile(times, 0.95):.1f} ms; "
            f"{sum(answer['verdict'] == 'unknown' for answer in answers)} of {len(answers)} unknown")


def edits() -> Iterator[list[str]]:
    for tracks in OPTIONS.tracks or [12, 25, 50]:
        chosen = list(windows(tracks))
        yield [f"Verdict after an edit, {tracks} tracks"] + [
            summary([answer for window in chosen for _, answer in answer_edits(program, window)])
            for program in PROGRAMS]


def opening() -> Iterator[list[str]]:
    """Whole commands, since cutting the window out counts too. Each program's own `check` is its unit.
    They take turns, and the turn with the middle ratio counts."""
    for tracks in OPTIONS.tracks or [100, 200]:
        row = [f"Opening a clean window, {tracks} tracks"]
        for program in PROGRAMS:
            times, ratios, n_routable = [], [], 0
            for design in DESIGNS:
                for seed in range(OPTIONS.seed, OPTIONS.seed + OPTIONS.windows):
                    arguments = pick_window(design, tracks, seed)
                    turns = [(*run(program, "session", f"--timeout={OPTIONS.timeout}", *arguments),
                              run(program, "check", "--json", *arguments)[1]) for _ in range(OPENINGS)]
                    answers, ms, check_ms = sorted(turns, key=lambda turn: turn[1] / turn[2])[OPENINGS // 2]
                    times.append(ms)
                    ratios.append(ms / check_ms)
                    n_routable += answers[0]["verdict"] == "routable"
                    if answers[0]["verdict"] == "unroutable":
                        WRONG.append(f"{program}: {design.name}/{tracks}/{seed} is clean, but unroutable")
                    if OPTIONS.verbose:
                        print(f"{design.name}/{tracks}/{seed}\t{ms:.0f}\t{check_ms:.0f}\t{answers[0]['ms']:.0f}\t"
                              f"{answers[0].get('method')}", file=sys.stderr)
            row.append(f"{n_routable} of {len(times)} answered; median {percentile(times, 0.5):.0f} ms, "
                       f"slowest {max(times):.0f} ms; median {percentile(ratios, 0.5):.2f}× `check`, "
                       f"at most {max(ratios):.2f}×")
        yield row


def first_fix_ms(program: str, window: Window, in_force: list[str]) -> float:
    answers = run(program, "solve", "--json", "--fixes", f"--timeout={OPTIONS.timeout}", *window.arguments,
                  "--edit", "; ".join(in_force))[0]
    ms = min((fix["ms"] for answer in answers for fix in answer.get("fixes", [])), default=math.inf)
    if OPTIONS.verbose:
        print(f"{window.name}\tfix\t{ms:.0f}\t{'; '.join(in_force)}", file=sys.stderr)
    return ms


def fixes() -> Iterator[list[str]]:
    """For each edit that makes a routable window unroutable."""
    broken = [(window, in_force) for tracks in OPTIONS.tracks or [12, 25, 50] for window in windows(tracks)
              for in_force, answer in answer_edits(OPTIONS.program, window) if answer["verdict"] == "unroutable"]
    row = ["First fix"]
    for program in PROGRAMS:
        times = [first_fix_ms(program, *case) for case in broken]
        row.append(f"median {percentile(times, 0.5):.0f} ms, 95th percentile {percentile(times, 0.95):.0f} ms; "
                   f"{sum(ms <= 500 for ms in times)} of {len(times)} within 0.5 s")
    yield row


def clips() -> Iterator[list[str]]:
    for clip in sorted((DATA / "clips").glob("*.pinLayout")):
        name = clip.name.split("_")[2]
        if not re.search(OPTIONS.match, name):
            continue
        lines = list(solve.mixed_edits(clip, 100, OPTIONS.seed + 1, 100))
        window = Window(name, [str(clip)], lines)
        results = [[answer for _, answer in answer_edits(program, window, undoes=False)]
                   for program in PROGRAMS]
        for line, *answers in zip(lines, *results):
            if {"routable", "unroutable"} <= {answer["verdict"] for answer in answers}:
                WRONG.append(f"{name}: the programs differ after {line}")
        yield [f"Edits pile up on `{name}`", *map(summary, results)]


SECTIONS = {section.__name__: section for section in (edits, opening, fixes, clips)}
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("program")
parser.add_argument("--against", help="another build of gridlock, to run beside it")
parser.add_argument("--only", action="append", choices=SECTIONS)
parser.add_argument("--clock", help="processor-clock.so, to count the processor time of one thread")
parser.add_argument("--windows", type=int, default=4, help="of each design and size")
parser.add_argument("--edits", type=int, default=12, help="in each window")
parser.add_argument("--tracks", type=int, action="append", help="only windows of this size")
parser.add_argument("--match", default="", help="only windows whose DESIGN/TRACKS/SEED has this pattern")
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--timeout", type=float, default=10)
parser.add_argument("--verbose", action="store_true", help="print a line for each answer")

if __name__ == "__main__":
    OPTIONS = parser.parse_args()
    if not (DATA / "routed").is_dir():
        print(f"Skipped: there is no {DATA}")
        sys.exit(SKIPPED)
    PROGRAMS = [OPTIONS.program] + [OPTIONS.against] * bool(OPTIONS.against)
    DESIGNS = list(clean_designs())
    WRONG: list[str] = []
    print("| Work | " + " | ".join(PROGRAMS) + " |\n|---|" + "---|" * len(PROGRAMS))
    for chosen_section in OPTIONS.only or SECTIONS:
        for cells in SECTIONS[chosen_section]():
            print("| " + " | ".join(cells) + " |", flush=True)
    sys.exit("\n".join(WRONG) or 0)
