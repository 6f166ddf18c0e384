#!/usr/bin/env python3
"""How soon steps and fixes come, and whether the referee accepts every fix.

Needs ../shared for its clip generator, real clips and referee. Prints a Markdown table. Exits with 1
if a clip gets no fix or a fix is wrong; a missed time is only reported.
"""
import argparse
import itertools
import json
import math
import re
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, Iterator

sys.dont_write_bytecode = True
from solve import SHARED, SKIPPED, Bench  # noqa: E402

REPEATS = 5
DISTANCES = sorted({math.hypot(x, y) for x in range(6) for y in range(6)})
RULE_EDIT = re.compile(r"rule (\w+)=([\d.]+)")

Answer = dict[str, Any]


def solve(bench: Bench, clip: Path, *options: str) -> Answer:
    done = subprocess.run([bench.program, "solve", "--json", clip, *options], capture_output=True)
    return json.loads(done.stdout)


def as_options(edits: list[str]) -> list[str]:
    return [f"--edit={edit}" for edit in edits]


def next_stricter(rule: str, value: float) -> float:
    return math.ceil(1000 * next(d for d in DISTANCES if d > value)) / 1000 if rule == "vr" else value + 1


def judge(bench: Bench, clip: Path, edits: list[str], verdict: str, counts: Counter) -> None:
    """Solves the edited clip afresh. The referee knows neither waivers nor rules for one layer."""
    answer = solve(bench, clip, "--timeout=20", *as_options(edits))
    rules = [f"--rule={edit[5:]}" for edit in edits if RULE_EDIT.fullmatch(edit)]
    others = [edit for edit in edits if not RULE_EDIT.fullmatch(edit)]
    counts[answer["verdict"]] += 1
    if answer["verdict"] not in (verdict, "unknown"):
        bench.rejected.append(f"{clip.name}: {edits} is {answer['verdict']}")
    elif answer["verdict"] == verdict and not any(edit.startswith(("rule", "waive", "disable")) for edit in others):
        edited = bench.folder / "edited.pinLayout"
        subprocess.run([bench.program, "convert", clip, "-o", edited, *as_options(others)], check=True)
        bench.judge(edited, [*rules, "--skip-minimal", "--timeout=20"], answer)


def judge_fixes(bench: Bench, clip: Path, answer: Answer, counts: Counter) -> None:
    if not answer["fixes"]:
        bench.rejected.append(f"{clip.name}: no fix")
    for fix in answer["fixes"]:
        counts["fixes"] += 1
        counts["tight"] += fix["tight"]
        judge(bench, clip, fix["edits"], "routable", counts)
        for i, edit in enumerate(fix["edits"]):
            if setting := re.fullmatch(r"rule ((?:\w+\.)?(\w+))=([\d.]+)", edit):
                stricter = f"rule {setting[1]}={next_stricter(setting[2], float(setting[3])):g}"
                judge(bench, clip, [*fix["edits"][:i], stricter, *fix["edits"][i + 1:]], "unroutable", counts)


def first_fix_ms(answer: Answer) -> float:
    return answer["ms"] + min((fix["ms"] for fix in answer["fixes"]), default=math.inf)


def real_clips(bench: Bench, counts: Counter) -> Iterator[tuple[str, str]]:
    for clip in sorted((SHARED / "data/clips").glob("*.pinLayout")):
        if solve(bench, clip)["verdict"] != "unroutable":
            continue
        steps_ms = statistics.median(solve(bench, clip)["ms"] for _ in range(REPEATS))
        answers = [solve(bench, clip, "--fixes") for _ in range(REPEATS)]
        fixes = answers[0]["fixes"]
        judge_fixes(bench, clip, answers[0], counts)
        yield (clip.stem.split("_")[2],
               f"{len(answers[0]['conflict']['steps'])} steps after {steps_ms:.1f} ms (target 100); first fix after "
               f"{statistics.median(map(first_fix_ms, answers)):.0f} ms (target 300); {len(fixes)} fixes, "
               f"{sum(not fix['changes_rules'] for fix in fixes)} of them without a change of rules")


def seeded_clips(bench: Bench, count: int, counts: Counter) -> Iterator[tuple[str, str]]:
    """Small dense clips. Those that take the solver more than a second are passed over."""
    kinds = [[], ["--margin=2", "--obstacles=12"], ["--plant=pins"], ["--layers=3", "--obstacles=8"]]
    clips = (bench.generate(20, 1, 9, seed, *kinds[seed % len(kinds)]) for seed in itertools.count(1))
    unroutable = (clip for clip in clips if solve(bench, clip, "--timeout=1")["verdict"] == "unroutable")
    answers = []
    for clip in itertools.islice(unroutable, count):
        answers.append(solve(bench, clip, "--fixes"))
        print(f"  {clip.name}: {len(answers[-1]['fixes'])} fixes, the first after "
              f"{first_fix_ms(answers[-1]):.0f} ms", file=sys.stderr)
        judge_fixes(bench, clip, answers[-1], counts)
    argued = [len(answer["conflict"]["steps"]) for answer in answers if answer["conflict"]["argued"]]
    times = [first_fix_ms(answer) for answer in answers]
    yield (f"{count} seeded clips",
           f"{len(argued)} argued, in a median of {statistics.median(argued):g} steps and at most {max(argued)}; "
           f"{sum(bool(answer['fixes']) for answer in answers)} with a fix, the first after a median of "
           f"{statistics.median(times):.0f} ms and at most {max(times):.0f}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--clips", type=int, default=50, help="how many seeded clips")
    args = parser.parse_args()
    if not SHARED.is_dir():
        print(f"Skipped: there is no {SHARED}")
        return SKIPPED
    with tempfile.TemporaryDirectory() as folder:
        bench, counts = Bench(args.program, Path(folder), False), Counter()
        print("| Clips | Result |\n|---|---|")
        for work, result in itertools.chain(real_clips(bench, counts), seeded_clips(bench, args.clips, counts)):
            print(f"| {work} | {result} |", flush=True)
    print(f"\n{counts['fixes']} fixes, {counts['tight']} of them proved tight. Solved afresh: {counts['routable']} "
          f"routable with the fix, {counts['unroutable']} unroutable at the next stricter value, {counts['unknown']} "
          f"undecided. The referee accepted {bench.n_judged} of those answers, and ran out of time on {bench.n_unjudged}.")
    print("\n".join(bench.rejected))
    return bool(bench.rejected)


if __name__ == "__main__":
    sys.exit(main())
