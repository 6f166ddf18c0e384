#!/usr/bin/env python3
"""The work of the other benchmarks in two builds, such as this one and a released one, in one run.

Each piece of work runs in turn in both, on one thread, and the least processor time of each counts.
Needs ../shared. Prints a Markdown table of ratios. Exits with 1 if a command fails.
"""
import argparse
import random
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

sys.dont_write_bytecode = True
from cells import CDL, SUFFIX  # noqa: E402
from designs import DATA, lefs  # noqa: E402
from solve import RELAXED, SEEDS, SHARED, SKIPPED, Bench, mixed_edits  # noqa: E402

BAD_INPUT = 2


@dataclass
class Command:
    arguments: list[object]
    edits: str = ""
    program: str = "app/gridlock"


Work = tuple[str, list[Command]]


def gridlock(*arguments: object, edits: str = "") -> Command:
    return Command([*arguments, "--jobs=1", "--json"], edits)


def design(path: str) -> list[object]:
    return [*lefs(path), DATA / path]


def clip_work(scratch: Path) -> Iterator[Work]:
    real = sorted((SHARED / "data/clips").glob("*.pinLayout"))
    generate = Bench("", scratch, True).generate
    yield "Solve the real clips", [gridlock("solve", *real)]
    for size in (90, 3, 86), (210, 21, 758):
        clips = [generate(*size, seed) for seed in SEEDS]
        yield f"Solve clips of {'/'.join(map(str, size))}", [gridlock("solve", *clips, *RELAXED)]
    yield "100 edits on each real clip", [
        gridlock("session", clip, edits="\n".join(mixed_edits(clip, 100, 1, 3))) for clip in real]
    yield "Steps and fixes", [
        gridlock("solve", "--fixes", "--example", name) for name in ("pin-shape", "obstacle", "congestion")]
    small = [generate(10, 1, 8, seed) for seed in range(1, 31)]
    yield "Optimise small clips", [gridlock("solve", "--optimize", *small, *RELAXED)]
    yield "Edit, write and read large clips", [Command([], program="tests/bench/edits")]
    yield "Frames", [Command([real[0]], program="tests/bench/frames")]


def design_work(scratch: Path) -> Iterator[Work]:
    yield "Load `aes_place`", [gridlock("info", *design("asap7/aes_place.def"))]
    yield "Check `hd_big`", [gridlock("check", *lefs("sky130hd/x"), SHARED / "data/routed/hd_big.def.gz")]
    yield "Repair `drc_test`", [gridlock("repair", *design("nangate45/drc_test.def"), "-o", scratch / "out.def")]
    yield "Scan `gcd_asap7_placed`", [gridlock("scan", *design("asap7/gcd_asap7_placed.def"))]
    rng = random.Random(1)
    for path, low, high, side in (("nangate45/gcd_nangate45.def", 4, 26, 2.3),
                                  ("sky130hd/gcd_prefill.def", 100, 170, 5.5)):
        corners = [(rng.uniform(low, high), rng.uniform(low, high)) for _ in range(30)]
        yield f"30 windows of `{Path(path).stem}`", [
            gridlock("solve", *design(path), f"--box={x:.2f},{y:.2f},{x + side:.2f},{y + side:.2f}")
            for x, y in corners]
    for library in "nangate45", "sky130hd":
        yield f"Pin access of {library}", [gridlock("pins", *lefs(f"{library}/x"))]
    yield "Synthesise four cells", [
        gridlock("cell", CDL, "--cell", name + SUFFIX) for name in ("AOI22xp5", "XOR2xp5", "MAJIxp5", "DFFHQNx1")]


def seconds(build: Path, commands: list[Command]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    for command in commands:
        done = subprocess.run([build / command.program, *map(str, command.arguments)], input=command.edits,
                              text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
        if done.returncode == BAD_INPUT or done.returncode < 0:
            sys.exit(f"{build}: {command.arguments}: {done.stderr}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("other", type=Path, help="the build to compare with, of the same build type")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", help="only the work whose title has this text")
    options = parser.parse_args()
    if not DATA.is_dir():
        print(f"skipped: there is no {DATA}")
        return SKIPPED
    print("| Work | Seconds | In the other build | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for title, commands in [*clip_work(Path(scratch)), *design_work(Path(scratch))]:
            if options.only in title:
                runs = [(seconds(options.build, commands), seconds(options.other, commands))
                        for _ in range(options.runs)]
                now, other = map(min, zip(*runs))
                print(f"| {title} | {now:.3f} | {other:.3f} | {now / other:.2f} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
