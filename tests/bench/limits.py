#!/usr/bin/env python3
"""Input past each limit, under a cap on memory and time, and growth below the limits.

Usage: limits.py GRIDLOCK [refusals|growth|session]…
Prints Markdown tables. Times are CPU seconds. Exits with 1 if an input past a limit is not refused
within the caps, with a message that names the limit.
"""
import gzip
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

PROGRAM = Path(sys.argv[1]).resolve()
LEF = Path(__file__).resolve().parents[1] / "fuzz/seeds/every.lef"
CAP_BYTES = 512 << 20
CAP_SECONDS = 10
N_EDITS = 10_000

Command = list[str | Path]


class Run(NamedTuple):
    status: int
    message: str
    seconds: float
    megabytes: float


def set_caps() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))


def run(command: Command, capped: bool = False) -> Run:
    """Under GNU time, because a child of this script would inherit its peak of memory."""
    with open("input" if os.path.exists("input") else os.devnull, "rb") as given:
        done = subprocess.run(["time", "-qo", "usage", "-f", "%U %S %M", PROGRAM, *command],
                              stdin=given, capture_output=True, text=True,
                              preexec_fn=set_caps if capped else None)
    user, system, kilobytes = map(float, Path("usage").read_text().split())
    Path("input").unlink(missing_ok=True)
    return Run(done.returncode, done.stderr, user + system, kilobytes / 1024)


def write(name: str, contents: str | bytes) -> str:
    Path(name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return name


def repeat(n: int, line: str) -> str:
    """In the line, {i} counts, and {x} and {y} walk over a square."""
    return "".join(line.format(i=i, x=i % 500 * 1000, y=i // 500 * 1600) for i in range(n))


def design(body: str = "", side: int = 4_000_000) -> Command:
    return [LEF, write("top.def", "VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ;\n"
                       f"DIEAREA ( 0 0 ) ( {side} {side} ) ;\n{body}END DESIGN\n")]


def document(**grid: int) -> str:
    grid = {"margin": 0, "tracks_per_row": 9, "placement_rows": 1, "columns": 9, "layers": 3} | grid
    return write("clip.gridlock",
                 json.dumps({"format": 1, "type": "gridlock-document", "name": "", "grid": grid}))


def cell(n_pairs: int, fins: int = 1) -> Command:
    pair = f"MP{{i}} Y A VDD VDD pmos nfin={fins}\nMN{{i}} Y A VSS VSS nmos nfin={fins}\n"
    return ["cell", write("cell.sp", f".SUBCKT C A Y VDD VSS\n{repeat(n_pairs, pair)}.ENDS\n")]


def refusals() -> Iterator[tuple[str, Command, str]]:
    """What is too large, the command, and a part of the message."""
    with open("sparse", "wb") as sparse:
        sparse.truncate(2 << 30)
    yield "A file of 2 GiB", ["info", "sparse"], "limit of 1024 MiB"
    yield ("2 MB that unpack to 2 GiB",
           ["info", write("bomb.gz", gzip.compress(b"a\n" * (1 << 23)) * 128)], "limit of 1024 MiB")
    yield "JSON a million deep", ["info", write("deep", '{"a":' * 10**6)], "32"
    yield ("XML a million deep",
           ["info", *design(), write("deep", "<report-database>" + "<a>" * 10**6)], "256")
    write("input", "x" * (1 << 26))
    yield "An edit of 64 MiB", ["session", "--example", "routable"], "limit of 1048576 bytes"
    yield "A million layers", ["info", document(layers=10**6)], "32"
    yield "A billion vertices", ["info", document(columns=10**5, placement_rows=400)], "20000000"
    yield "The same, generated", ["generate", "--columns=100000", "--rows=400"], "20000000"
    layer = "LAYER m{i} TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 1 ; WIDTH 0.5 ; END m{i}\n"
    yield "1,000 routing layers", ["info", write("many.lef", repeat(1000, layer))], "32"
    yield "A coordinate of 10^12", ["info", *design(side=10**12)], "268435456"
    points = repeat(10**5, "( {i} {x} ) ")
    yield ("A polygon of 100,000 points",
           ["info", *design(f"FILLS 1 ; - LAYER m1 POLYGON {points}; END FILLS\n")], "4000")
    yield ("A via of 100 million cuts",
           ["info", *design("VIAS 1 ; - v + VIARULE array12 + CUTSIZE 8 8 + LAYERS m1 v1 m2\n"
                            "+ CUTSPACING 2 2 + ENCLOSURE 1 1 1 1 + ROWCOL 10000 10000 ; END VIAS\n")],
           "100000")
    yield ("An array of 100 million vias",
           ["info", *design("SPECIALNETS 1 ; - VSS + ROUTED m1 0 ( 0 0 ) via12\n"
                            "DO 10000 BY 10000 STEP 200 200 ; END SPECIALNETS\n")], "100000")
    yield "A window of 20,000 tracks", ["solve", *design(), "--box=0,0,4000,4000"], "200 tracks"
    yield "200,000 transistors", cell(10**5), "128"
    yield "A billion fins", cell(1, fins=10**9), "1024"
    yield "20,000 fingers", cell(60, fins=1000), "64"
    yield "A million gate pitches", [*cell(1), "--width=1000000"], "200"
    values = ",".join(map(str, range(1, 21)))
    yield ("160,000 settings", ["sweep", "--example", "routable",
                                *(f"--vary={rule}={values}" for rule in ("mar", "eol", "prl", "shr"))],
           "1000")


def bench_refusals() -> bool:
    all_refused = True
    print(f"| Under {CAP_BYTES >> 20} MiB and {CAP_SECONDS} s | Refused | Seconds | MB |\n"
          "|---|---|---|---|")
    for title, command, part in refusals():
        done = run(command, capped=True)
        refused = done.status == 2 and part in done.message
        all_refused &= refused
        outcome = "yes" if refused else f"NO: exit {done.status}, {done.message[:200]!r}"
        print(f"| {title} | {outcome} | {done.seconds:.2f} | {done.megabytes:.0f} |")
    return all_refused


def clip(n: int, name: str) -> Command:
    subprocess.run([PROGRAM, "generate", "--columns=1000", f"--rows={n // 400}", f"--pins={n}",
                    "--layers=3", "-o", name], check=True)
    return ["info", name]


def placed(n: int) -> Command:
    return design(f"COMPONENTS {n} ;\n{repeat(n, '- u{i} INV + PLACED ( {x} {y} ) N ;')}\n"
                  f"END COMPONENTS\nNETS {n} ;\n"
                  + repeat(n, "- n{i} ( u{i} A ) + ROUTED m2 ( {x} {y} ) ( * {i} ) via12 ;\n")
                  + "END NETS\n")


MACRO = "MACRO C{i} SIZE 1 BY 1 ; PIN A PORT LAYER m1 ; RECT 0 0 1 1 ; END END A END C{i}\n"
VIA = "VIA w{i} LAYER m1 ; RECT 0 0 1 1 ; LAYER v1 ; RECT 0 0 1 1 ; LAYER m2 ; RECT 0 0 1 1 ; END w{i}\n"
PIN = "PIN p{i} PORT LAYER m1 ; RECT 0 0 1 1 ; END END p{i}\n"
IO_PIN = "- p{i} + NET n + LAYER m2 ( 0 0 ) ( 80 80 ) + PLACED ( {x} {y} ) N ;\n"
VIOLATION = "violation type: Short\nsrcs: n{i}\nbbox = (1, 1) - (2, 2) on Layer m1\n"
ITEM = "<item><category>c{i}</category><values><value>box: (1,1;2,2)</value></values></item>\n"
SUBCIRCUIT = ".SUBCKT C{i} A Y VDD VSS\nMP Y A VDD VDD pmos nfin=1\nMN Y A VSS VSS nmos nfin=1\n.ENDS\n"

GROWING: dict[str, Callable[[int], Command]] = {
    "Pins of a `.pinLayout`": lambda n: clip(n, "clip.pinLayout"),
    "Pins of a `.gridlock`": lambda n: clip(n, "clip.gridlock"),
    "Lines of a rule set": lambda n: ["info", "--example", "routable", "--rules",
                                      write("set.rules", repeat(n, "mar=2\n"))],
    "Macros of a LEF": lambda n: ["info", LEF, write("more.lef", repeat(n, MACRO))],
    "Vias of a LEF": lambda n: ["info", LEF, write("more.lef", repeat(n, VIA))],
    "Pins of one macro": lambda n: ["info", LEF, write(
        "more.lef", f"MACRO RAM SIZE 1 BY 1 ;\n{repeat(n, PIN)}END RAM\n")],
    "Pins of a DEF": lambda n: ["info", *design(f"PINS {n} ;\n{repeat(n, IO_PIN)}END PINS\n")],
    "Cells and nets of a DEF": lambda n: ["info", *placed(n)],
    "… with guides": lambda n: ["info", *placed(n),
                                write("top.guide", repeat(n, "n{i}\n(\n0 0 9 9 m2\n)\n"))],
    "Markers of a report": lambda n: ["info", *design(), write("top.rpt", repeat(n, VIOLATION))],
    "Markers of a `.lyrdb`": lambda n: ["info", *design(), write(
        "top.lyrdb", f"<report-database><items>{repeat(n, ITEM)}</items></report-database>")],
    "Cells of a netlist": lambda n: ["cell", "-c", "C0", "--effort=1",
                                     write("cells.sp", repeat(n, SUBCIRCUIT))],
}


def bench_growth() -> bool:
    all_read = True
    print("| Read | 20,000: s | MB | 200,000: s | MB | Time | Memory |\n|---|---|---|---|---|---|---|")
    for title, make in GROWING.items():
        few, many = (run(make(n)) for n in (20_000, 200_000))
        if few.status != 0 or many.status != 0:
            all_read = False
            print(f"| {title} | NOT READ: {(few.message or many.message)[:200]!r} |")
            continue
        print(f"| {title} | {few.seconds:.2f} | {few.megabytes:.0f} | {many.seconds:.2f} "
              f"| {many.megabytes:.0f} | {many.seconds / max(few.seconds, 0.01):.1f}× "
              f"| {many.megabytes / few.megabytes:.1f}× |", flush=True)
    return all_read


def random_edit(rng: random.Random) -> str:
    pin, col = f"pin{rng.randrange(12)}", rng.randrange(27)
    place = f"M2 row {rng.randrange(18)} col {col}..{col + 2}"
    return rng.choice([
        f"move pin {pin} by {rng.choice((-1, 1))} {rng.choice(('row', 'col'))}",
        f"{rng.choice(('enable', 'disable'))} net net{rng.randrange(6)}",
        f"rule {rng.choice(('mar', 'eol', 'vr'))}={rng.randint(1, 2)}",
        f"add obstacle {place}; delete obstacle {place}",
        f"rename clip to {rng.random()}",
        "undo",
        "redo",
    ])


def bench_session() -> bool:
    rng = random.Random(1)
    run(["generate", "--pins=12", "-o", "clip.gridlock"])
    print("| Random edits in one session | Resident MB |\n|---|---|")
    with subprocess.Popen([PROGRAM, "session", "clip.gridlock", "--timeout=1"], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as session:
        session.stdout.readline()
        for n in range(1, N_EDITS + 1):
            answer = {"error": None}
            while "error" in answer:  # an edit that is refused does not count
                print(random_edit(rng), file=session.stdin, flush=True)
                answer = json.loads(session.stdout.readline())
            if n % (N_EDITS // 5) == 0:
                pages = int(Path(f"/proc/{session.pid}/statm").read_text().split()[1])
                print(f"| {n:,} | {pages * resource.getpagesize() / 2**20:.1f} |")
        session.stdin.close()
    return session.returncode >= 0


def main() -> int:
    sections = {"refusals": bench_refusals, "growth": bench_growth, "session": bench_session}
    all_well = True
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[2:] or sections:
            all_well &= sections[name]()
            print()
    return 0 if all_well else 1


if __name__ == "__main__":
    sys.exit(main())
