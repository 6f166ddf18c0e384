#!/usr/bin/env python3
"""`check` of a real routed design, tiled to about 100,000 instances and to ten times that.

Usage: big-design.py GRIDLOCK [EARLIER_GRIDLOCK] [--design NAME] [--runs N] [--small]
       big-design.py --tile COLUMNS ROWS IN.def[.gz] OUT.def
Prints a Markdown table of the best of N runs. Exits with 1 if the tiles have not each the markers of
the design alone; a missed target is only reported. The cores' ratio needs a quiet machine.
The larger design is set against the next ten runs of the smaller: a machine's speed wanders, and the
best of some short runs is luckier than that of long ones.
"""
import argparse
import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DATA = Path(__file__).resolve().parents[3] / "shared/data"
SKIPPED = 77
INSTANCES = 100_000
SECTION = re.compile(r"^(COMPONENTS|PINS|SPECIALNETS|NETS) (\d+) ;\n(.*?)^END \1\n", re.M | re.S)
POINT = re.compile(r"(?<!RECT )\( (-?\d+|\*) (-?\d+|\*)(?=[ \d]*\))")
PLACEMENT = re.compile(r"((?:PLACED|FIXED|COVER) \() (-?\d+) (-?\d+)")
NAME = re.compile(r"(^\s*- |\+ NET |\( PIN |\( (?=[^\s\d*-]\S* \S+ \))(?!PIN ))(\S+)", re.M)


def read(path):
    return (gzip.open if str(path).endswith(".gz") else open)(path, "rt").read()


def template(keyword, body, supplies):
    """The section as a format string, and its coordinates with their axes. NUL marks a name."""
    values = []

    def slot(word, axis):
        if word == "*":
            return word
        values.append((int(word), axis))
        return "%d"

    body = body.replace("%", "%%")
    shared = "+ NET" if keyword == "PINS" else "-"
    body = NAME.sub(lambda m: m[0] if m[2] in supplies and m[1].strip() == shared
                    else f"{m[1]}\0{m[2]}", body)
    if keyword in ("COMPONENTS", "PINS"):
        return PLACEMENT.sub(lambda m: f"{m[1]} {slot(m[2], 0)} {slot(m[3], 1)}", body), values
    return POINT.sub(lambda m: f"( {slot(m[1], 0)} {slot(m[2], 1)}", body), values


def tile(source, columns, rows, out):
    """Copies lie a die apart, rounded up to whole tracks, and share only their supply nets."""
    text = read(source)
    x1, y1 = map(int, re.search(r"DIEAREA \( \S+ \S+ \) \( (\d+) (\d+) \)", text).groups())
    steps = []
    for axis, size in ("X", x1), ("Y", y1):
        pitches = {int(step) for step in re.findall(rf"TRACKS {axis} \S+ DO \d+ STEP (\d+)", text)}
        steps.append(next(n for n in range(size + 2 * max(pitches), 1 << 28)
                          if all(n % pitch == 0 for pitch in sorted(pitches))))
    offsets = [(c * steps[0], r * steps[1]) for r in range(rows) for c in range(columns)]
    sections = list(SECTION.finditer(text))
    special = next((m[3] for m in sections if m[1] == "SPECIALNETS"), "")
    supplies = set(re.findall(r"^\s*- (\S+)", special, re.M))
    head = re.sub(r"^(ROW|GCELLGRID) .*\n", "", text[:sections[0].start()], flags=re.M)
    head = re.sub(r"(DIEAREA \( \S+ \S+ \)) .*",
                  rf"\1 ( {x1 + offsets[-1][0]} {y1 + offsets[-1][1]} ) ;", head)
    head = re.sub(r"TRACKS ([XY]) (\S+) DO (\d+) STEP (\d+)",
                  lambda m: f"TRACKS {m[1]} {m[2]} DO "
                  f"{int(m[3]) + offsets[-1][m[1] == 'Y'] // int(m[4])} STEP {m[4]}", head)
    with open(out, "w") as file:
        file.write(head)
        for section in sections:
            keyword, count, body = section[1], int(section[2]), section[3]
            file.write(f"{keyword} {count * len(offsets)} ;\n")
            for number, offset in enumerate(offsets):
                if number == 0 or (number == 1 and keyword == "SPECIALNETS"):
                    once = re.sub(r"\( \* [A-Za-z_]\S* \)", "", body) if number else body
                    form, values = template(keyword, once, supplies)
                file.write((form % tuple(value + offset[axis] for value, axis in values))
                           .replace("\0", f"t{number}_"))
            file.write(f"END {keyword}\n")
        file.write("END DESIGN\n")


def check(program, files, runs, *options):
    """The count of markers, and the least processor seconds, wall seconds and peak megabytes."""
    results = []
    for _ in range(runs):
        start = time.monotonic()
        with subprocess.Popen([program, "check", "--json", *map(str, files), *options],
                              stdout=subprocess.PIPE) as process:
            output = process.stdout.read()
            usage = os.wait4(process.pid, 0)[2]
            process.returncode = 0
        results.append((usage.ru_utime + usage.ru_stime, time.monotonic() - start,
                        usage.ru_maxrss / 1024))
    return len(json.loads(output)["violations"]), *map(min, zip(*results))


def tile_apart(source, copies, out):
    """In another process, since a child's peak memory starts at its parent's."""
    columns = next(n for n in range(int(copies ** 0.5), copies + 1) if copies % n == 0)
    subprocess.run([sys.executable, __file__, "--tile", str(columns), str(copies // columns),
                    source, out], check=True)


def main():
    if sys.argv[1:2] == ["--tile"]:
        return tile(sys.argv[4], int(sys.argv[2]), int(sys.argv[3]), sys.argv[5])
    parser = argparse.ArgumentParser()
    parser.add_argument("program")
    parser.add_argument("earlier", nargs="?")
    parser.add_argument("--design", default="hd_big")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--small", action="store_true", help="leave out the larger design")
    given = parser.parse_args()
    source = DATA / f"routed/{given.design}.def.gz"
    if not source.exists():
        return SKIPPED
    technology = re.search(rf"^{given.design}\t(\S+)", read(DATA / "routed/designs.tsv"), re.M)[1]
    lefs = sorted((DATA / "lefdef" / technology).glob("*lef"))
    instances = int(re.search(r"^COMPONENTS (\d+)", read(source), re.M)[1])
    copies = round(INSTANCES / instances)
    alone = check(given.program, [*lefs, source], 1)[0]
    print("| Instances | Run | Processor s | Wall s | MB | Ratio |\n|---|---|---|---|---|---|")

    def row(times, label, result, ratio=""):
        print(f"| {times * copies * instances:,} | {label} | {result[1]:.2f} | {result[2]:.2f} "
              f"| {result[3]:.0f} | {ratio} |", flush=True)

    with tempfile.TemporaryDirectory() as scratch:
        files = [*lefs, Path(scratch) / "tiled.def"]
        tile_apart(source, copies, files[-1])
        one = check(given.program, files, given.runs, "--jobs", "1")
        two = check(given.program, files, given.runs, "--jobs", "2")
        row(1, "one thread", one)
        row(1, "two threads", two, f"{one[2] / two[2]:.2f}× as fast as one")
        if given.earlier:
            old = check(given.earlier, files, given.runs)
            row(1, "earlier program", old,
                f"{old[1] / two[1]:.1f}× the time, {old[3] / two[3]:.1f}× the memory")
        right = one[0] == two[0] == copies * alone
        if not given.small:
            tenfold = [*lefs, Path(scratch) / "tenfold.def"]
            tile_apart(source, 10 * copies, tenfold[-1])
            large, ten_small = min((check(given.program, tenfold, 1, "--jobs", "2"),
                                    sum(check(given.program, files, 1, "--jobs", "2")[1] for _ in range(10)))
                                   for _ in range(given.runs))
            row(10, "two threads", large,
                f"{10 * large[1] / ten_small:.1f}× the time, {large[3] / two[3]:.1f}× the memory")
            right = right and large[0] == 10 * copies * alone
    return 0 if right else 1


sys.exit(main())
