#!/usr/bin/env python3
"""How fast gridlock answers on grid clips, against CaDiCaL on the plain flow encoding.

Needs ../shared for its clip generator, real clips and referee, which judges every answer. Prints a
Markdown table. Exits with 1 if the referee rejects an answer; a missed target is only reported.
"""
import argparse
import json
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

SHARED = Path(__file__).resolve().parents[3] / "shared"
SEEDS = range(1, 6)
BASELINE_CAP = 120
SKIPPED = 77
RELAXED = ["--rule", "vr=1.5"]
DEFAULT_RULES = {"mar": 2, "eol": 2, "prl": 1, "shr": 1, "vr": 2.24, "nostack": 1}
RULE_VALUES = {"mar": [0, 1, 2, 3], "eol": [0, 1, 2, 3], "prl": [0, 1, 2], "shr": [0, 1, 2],
               "vr": [0, 1, 1.5, 2, 2.24, 2.5], "nostack": [0, 1]}

Row = tuple[str, str, str, bool]  # work, result, target, whether it is met


@dataclass
class Run:
    answer: dict[str, Any]
    megabytes: float

    @property
    def ms(self) -> float:
        return self.answer["ms"]


def wait_for(process: subprocess.Popen) -> tuple[int, resource.struct_rusage]:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage


def percentile(values: list[float], share: float) -> float:
    return sorted(values)[int(share * (len(values) - 1) + 0.5)]


def read_pins(clip: Path) -> dict[str, tuple[int, range, range]]:
    """For each connected pin: its column, its rows, and the rows that it may grow to."""
    pins, period = {}, 0
    for words in map(str.split, clip.read_text().splitlines()):
        if words[:3] == ["a", "Tracks", "per"]:
            period = int(words[-1]) + 1
        elif len(words) == 10 and words[5] in "st" and words[2] != "null" and words[6] != "-1":
            column, y, length, start = map(int, words[6:])
            first = period * y + start + 1
            pins[words[1]] = column, range(first, first + length), range(period * y + 1, period * (y + 1))
    return pins


def mixed_edits(clip: Path, count: int, seed: int, depth: int) -> Iterator[str]:
    """In turn, edits that give a rule another value and edits that move one end of a pin by a row.

    Once `depth` changes stand, the oldest is set back by a plain edit: undo would cost nothing.
    """
    rng, pins, rules = random.Random(seed), read_pins(clip), dict(DEFAULT_RULES)
    standing: list[tuple[dict[str, Any], str, Any]] = []

    def change(table: dict[str, Any], name: str, value: Any) -> str:
        table[name] = value
        if table is rules:
            return f"rule {name}={value}"
        column, rows, _ = value
        return f"resize pin {name} to M1 row {rows[0]}..{rows[-1]} col {column}"

    def candidates(table: dict[str, Any], name: str) -> list[Any]:
        if depth < count and any(name == other for _, other, _ in standing):
            return []
        if table is rules:
            return [value for value in RULE_VALUES[name] if value != rules[name]]
        column, rows, room = pins[name]
        moved = [range(rows.start + low, rows.stop + high) for low, high in [(-1, 0), (1, 0), (0, -1), (0, 1)]]
        return [(column, new, room) for new in moved if len(new) >= 2 and new[0] in room and new[-1] in room]

    table = pins
    for _ in range(count):
        if len(standing) >= depth:
            yield change(*standing.pop(0))
            continue
        table = rules if table is pins else pins
        name, value = rng.choice([(name, value) for name in sorted(table) for value in candidates(table, name)])
        standing.append((table, name, table[name]))
        yield change(table, name, value)


def shortening_edits(clip: Path, count: int) -> list[str]:
    """Each takes a row off both ends of another pin, which often moves its via."""
    pins = [(name, column, rows) for name, (column, rows, _) in read_pins(clip).items() if len(rows) >= 5]
    return [f"resize pin {name} to M1 row {rows[1]}..{rows[-2]} col {column}"
            for name, column, rows in random.Random(1).sample(pins, count)]


class Bench:
    def __init__(self, program: str, folder: Path, quick: bool) -> None:
        self.program, self.folder, self.quick = program, folder, quick
        self.rejected: list[str] = []
        self.n_judged = self.n_unjudged = 0

    def generate(self, columns: int, rows: int, pins: int, seed: int, *more: str) -> Path:
        clip = self.folder / "_".join(map(str, [columns, rows, pins, seed, *more]))
        if not clip.exists():
            with clip.open("w") as out:
                subprocess.run([SHARED / "tools/genclip", f"--columns={columns}", f"--rows={rows}",
                                f"--pins={pins}", f"--seed={seed}", *more], stdout=out, check=True)
        return clip

    def judge(self, clip: Path, rules: list[str], answer: dict[str, Any]) -> None:
        verdict = subprocess.run([SHARED / "tools/referee", "verify", clip, "-", *rules],
                                 input=json.dumps(answer), capture_output=True, text=True)
        self.n_judged += verdict.returncode == 0
        self.n_unjudged += verdict.returncode == 3
        if verdict.returncode not in (0, 3):
            self.rejected.append(f"{clip.name}: {verdict.stdout.strip()}")

    def solve(self, clip: Path, rules: list[str], timeout: int = 60) -> Run:
        """Started through time(1), because a child of this script inherits its peak memory."""
        done = subprocess.run(["time", "--quiet", "--format=%M", self.program, "solve", "--json",
                               f"--timeout={timeout}", clip, *rules], capture_output=True, text=True)
        run = Run(json.loads(done.stdout), int(done.stderr.split()[-1]) / 1024)
        if run.answer["verdict"] != "unknown":
            self.judge(clip, rules, run.answer)
        print(f"  {clip.name}: {run.answer['verdict']}, {run.ms} ms", file=sys.stderr)
        return run

    def session(self, clip: Path, rules: list[str], edits: list[str]) -> list[dict[str, Any]]:
        done = subprocess.run([self.program, "session", "--timeout=10", clip, *rules],
                              input="\n".join(edits) + "\n", capture_output=True, text=True)
        answers = [json.loads(line) for line in done.stdout.splitlines()][1:]
        assert len(answers) == len(edits) and all("verdict" in answer for answer in answers)
        return answers

    def baseline(self, clip: Path, rules: list[str]) -> tuple[float, bool]:
        """CaDiCaL's processor time in ms, and whether it decided the clip within the cap."""
        formula = self.folder / "baseline.cnf"
        with formula.open("w") as out:
            subprocess.run([SHARED / "tools/referee", "cnf", clip, *rules], stdout=out, check=True)
        status, usage = wait_for(subprocess.Popen(
            ["cadical", "-q", "-n", formula], stdout=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (BASELINE_CAP, BASELINE_CAP))))
        print(f"    baseline {usage.ru_utime:.2f} s", file=sys.stderr)
        return 1000 * (usage.ru_utime if status in (10, 20) else BASELINE_CAP), status in (10, 20)


def routable(bench: Bench) -> Iterator[Row]:
    sizes = [(50, 2, 49), (60, 2, 61), (90, 3, 86), (150, 2, 80)]
    clips = [bench.generate(*size, seed) for size in sizes for seed in SEEDS]
    runs = [bench.solve(clip, RELAXED) for clip in clips]
    decided = all(run.answer["verdict"] != "unknown" for run in runs)
    times = [run.ms for run in runs]
    yield ("Routable, 20 clips", f"geometric mean {statistics.geometric_mean(times):.1f} ms, "
           f"slowest {max(times):.0f} ms", "all decided", decided)
    if not bench.quick:
        ratios = [bench.baseline(clip, RELAXED)[0] / ms for clip, ms in zip(clips, times)]
        mean = statistics.geometric_mean(ratios)
        yield ("… against the baseline", f"geometric mean {mean:,.0f}×, least {min(ratios):,.0f}×",
               "≥ 1,000×, none under 50×", mean >= 1000 and min(ratios) >= 50)


def real(bench: Bench) -> Iterator[Row]:
    clips = sorted((SHARED / "data/clips").glob("*.pinLayout"))
    times = [statistics.median(bench.solve(clip, []).ms for _ in SEEDS) for clip in clips]
    yield "The five real clips, median of five runs", ", ".join(f"{ms:.1f}" for ms in times) + " ms", "< 50 ms each", max(times) < 50
    if not bench.quick:
        ratio = sum(bench.baseline(clip, [])[0] for clip in clips) / sum(times)
        yield "… against the baseline", f"{ratio:.0f}× together", "≥ 10×", ratio >= 10


def edit_rows(bench: Bench, work: str, depth: int) -> Iterator[Row]:
    for clip in sorted((SHARED / "data/clips").glob("*.pinLayout")):
        answers = bench.session(clip, [], list(mixed_edits(clip, 100, 1, depth)))
        times = [answer["ms"] for answer in answers]
        median, tail = percentile(times, 0.5), percentile(times, 0.95)
        n_unknown = sum(answer["verdict"] == "unknown" for answer in answers)
        yield (f"100 edits on {clip.name.split('_')[2]}, {work}",
               f"median {median:.1f} ms, 95th percentile {tail:,.1f} ms, slowest {max(times):,.0f} ms"
               + (f", {n_unknown} unknown" if n_unknown else ""),
               "≤ 5 ms, ≤ 50 ms", not n_unknown and median <= 5 and tail <= 50)


def edits(bench: Bench) -> Iterator[Row]:
    return edit_rows(bench, "three standing at a time", 3)


def wandering(bench: Bench) -> Iterator[Row]:
    return edit_rows(bench, "none set back", 100)


def large(bench: Bench) -> Iterator[Row]:
    for work, plant, rules, verdict in [("210/21/758, routed", [], RELAXED, "routable"),
                                        ("210/21/758, planted pins", ["--plant=pins"], [], "unroutable")]:
        clips = [bench.generate(210, 21, 758, seed, *plant) for seed in SEEDS]
        runs = [bench.solve(clip, rules) for clip in clips]
        ms, megabytes = max(run.ms for run in runs), max(run.megabytes for run in runs)
        right = all(run.answer["verdict"] == verdict for run in runs)
        yield work, f"at most {ms:.0f} ms and {megabytes:.0f} MB", "≤ 500 ms, ≤ 300 MB", right and ms <= 500 and megabytes <= 300
        times = [bench.session(clip, rules, [edit])[0]["ms"] for clip in clips for edit in shortening_edits(clip, 4)]
        yield ("… one pin edit after that", f"median {statistics.median(times):.1f} ms, slowest {max(times):.1f} ms",
               "≤ 16 ms", max(times) <= 16)


def walls(bench: Bench) -> Iterator[Row]:
    for work, clips in [("Wall, 61/2/0, 2 to 12 gaps", [bench.generate(61, 2, 0, seed, "--plant=wall", f"--gaps={gaps}")
                                                        for gaps in range(2, 13) for seed in SEEDS]),
                        ("Wall, 240/2/139", [bench.generate(240, 2, 139, seed, "--plant=wall") for seed in SEEDS])]:
        runs = [bench.solve(clip, RELAXED) for clip in clips]
        n_cuts, ms = sum("cut" in run.answer.get("conflict", {}) for run in runs), max(run.ms for run in runs)
        yield work, f"{n_cuts} of {len(runs)} by a cut, at most {ms:.0f} ms", "a cut, ≤ 500 ms", n_cuts == len(runs) and ms <= 500


def scaling(bench: Bench) -> Iterator[Row]:
    for columns, rows in [(664, 66), (2100, 21)]:
        pairs = [(bench.solve(bench.generate(210, 21, 758, seed), RELAXED),
                  bench.solve(bench.generate(columns, rows, 7580, seed), RELAXED)) for seed in SEEDS]

        def ratio(of: Callable[[Run], float]) -> float:
            return sum(of(big) for _, big in pairs) / sum(of(small) for small, _ in pairs)

        time, memory = ratio(lambda run: run.ms), ratio(lambda run: run.megabytes)
        metal = ratio(lambda run: run.answer.get("cost", 0))
        yield (f"Ten times as much, {columns}/{rows}/7580", f"{time:.1f}× the time, {memory:.1f}× the memory, "
               f"for {metal:.1f}× the metal", "≤ 15×, ≤ 12×", time <= 15 and memory <= 12)


def middle(bench: Bench) -> Iterator[Row]:
    clips = [bench.generate(30, 3, pins, seed, "--layers=3", "--leaving=0.6") for pins in (60, 75, 82, 88) for seed in SEEDS]
    runs = [bench.solve(clip, RELAXED, timeout=10) for clip in clips]
    left = [clip for clip, run in zip(clips, runs) if run.answer["verdict"] == "unknown"]
    times = [run.ms for run in runs]
    yield ("The hard middle, 20 clips", f"{len(clips) - len(left)} decided, median {statistics.median(times):.0f} ms, "
           f"slowest {max(times):,.0f} ms" + "".join(f"; not {clip.name}" for clip in left),
           "≥ 90% in 10 s", len(left) <= len(clips) // 10)
    if left and not bench.quick:
        missed = sum(bench.baseline(clip, RELAXED)[1] for clip in left)
        yield "… of the rest, the baseline decides", str(missed), "none", missed == 0


def main() -> int:
    sections = {section.__name__: section for section in (real, edits, wandering, large, walls, scaling, middle, routable)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the gridlock to measure")
    parser.add_argument("--quick", action="store_true", help="leave the baseline out")
    parser.add_argument("--only", action="append", choices=sections, help="run this section; may be repeated")
    args = parser.parse_args()
    if not SHARED.is_dir():
        print(f"{SHARED} is absent")
        return SKIPPED
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.program, Path(folder), args.quick)
        print("| Work | Result | Target | Met |\n|---|---|---|---|")
        for name in args.only or sections:
            for work, result, target, met in sections[name](bench):
                print(f"| {work} | {result} | {target} | {'yes' if met else 'no'} |", flush=True)
    print(f"\nThe referee accepted {bench.n_judged} answers, ran out of time on {bench.n_unjudged}, "
          f"and rejected {len(bench.rejected)}.", *bench.rejected, sep="\n")
    return 1 if bench.rejected else 0


if __name__ == "__main__":
    sys.exit(main())
