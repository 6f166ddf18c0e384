#!/usr/bin/env python3
"""gridlock on the LEF/DEF designs in ../shared, with KLayout as the judge and the yardstick.

Usage: designs.py GRIDLOCK [klayout|windows|load|scan]…
Prints a Markdown table. Times are CPU seconds, so other work on the machine does not count. Exits
with 1 if an answer is wrong; a missed target is only reported.
"""
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

DATA = Path(__file__).resolve().parents[3] / "shared/data/lefdef"
SKIPPED = 77
ROUTED = ["nangate45/gcd_nangate45.def", "sky130hd/gcd_prefill.def", "ispd18/ispd18_sample.routed.def"]
WINDOW_TRACKS = 12
SECONDS_A_WINDOW = 2
N_SHARDS = 4


def lefs(design):
    """The technology first, as KLayout wants it."""
    return sorted(map(str, (DATA / design).parent.glob("*lef")),
                  key=lambda path: "tech" not in Path(path).name and not path.endswith(".tlef"))


def run(*command):
    """The JSON that a program prints, its CPU seconds, and its peak megabytes."""
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
        process.returncode = 0
    return json.loads(output), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def gridlock(command, design, *options, path=None):
    return run(sys.argv[1], command, "--json", *lefs(design), path or DATA / design, *options)


def klayout(design, path=None, **given):
    given.update(lefs=",".join(lefs(design)), design=path or DATA / design)
    options = [word for key, value in given.items() for word in ("-rd", f"{key}={value}")]
    return run("klayout", "-b", "-r", Path(__file__).with_name("klayout-design.py"), *options)[0]


def faults(opinion):
    return f"spacing {opinion['spacing']}, shorts {opinion['shorts']}, opens {opinion['opens']}"


def bench_klayout(scratch):
    design, info = "nangate45/drc_test.def", scratch / "info.json"
    info.write_text(json.dumps(gridlock("info", design)[0]))
    found = gridlock("check", design, "--markers", scratch / "m.lyrdb")[0]["violations"]
    before = klayout(design, info=info, markers=scratch / "m.lyrdb")
    yield ("`drc_test` in KLayout", f"{faults(before)}; loads {before['markers']} markers",
           before["markers"] == len(found) and before["shorts"] > 0)
    repair, seconds, _ = gridlock("repair", design, "-o", scratch / "repaired.def")
    after = klayout(design, scratch / "repaired.def", info=info)
    yield ("`repair` of `drc_test`",
           f"{repair['before']} → {repair['after']} violations, {len(repair['changed_nets'])} nets, "
           f"{seconds:.1f} s; KLayout: {faults(after)}",
           repair["after"] == after["spacing"] == after["shorts"] == 0
           and after["opens"] == before["opens"] and after["nets"] == before["nets"])
    for design in ROUTED:
        found = gridlock("check", design)[0]["violations"]
        yield f"`check` of `{Path(design).stem}`", f"{len(found)} violations", not found


def seeded_boxes(design, count):
    """Around cells that are not fill, since an empty window proves nothing."""
    info = gridlock("info", design)[0]
    half = WINDOW_TRACKS / 2 * max(layer["pitch"] for layer in info["layers"][:2])
    cells = re.findall(r"^\s*- \S+ (?!\S*(?i:fill|tap|decap))\S+ .*PLACED \( (\d+) (\d+) \)",
                       (DATA / design).read_text(), re.MULTILINE)
    generator = random.Random(1)
    for _ in range(count):
        x, y = (int(at) / info["dbu"] + generator.uniform(0, half) for at in generator.choice(cells))
        yield ",".join(f"{at:.3f}" for at in (x - half, y - half, x + half, y + half))


def bench_windows(scratch):
    for design, count in [(design, 200) for design in ROUTED] + [("asap7/gcd_asap7_placed.def", 100)]:
        runs = [gridlock("solve", design, "--box", box, "--timeout", 60) for box in seeded_boxes(design, count)]
        verdicts = Counter(answer["verdict"] for answer, _, _ in runs)
        quick = sum(answer["verdict"] == "routable" and seconds <= SECONDS_A_WINDOW for answer, seconds, _ in runs)
        yield (f"{count} windows of `{Path(design).stem}`",
               f"{quick} routed within {SECONDS_A_WINDOW} s, {verdicts['unroutable']} unroutable; "
               f"the slowest run {max(seconds for _, seconds, _ in runs):.2f} s", verdicts["unroutable"] == 0)


def bench_load(scratch):
    design = "asap7/aes_place.def"
    ours = min(gridlock("info", design)[1] for _ in range(3))
    theirs = min(klayout(design)["seconds"] for _ in range(3))
    yield "Loading `aes_place`", f"{ours:.2f} s; KLayout {theirs:.2f} s ({theirs / ours:.1f}× as long)", True


def bench_scan(scratch):
    design = "asap7/aes_place.def"
    whole, seconds, megabytes = gridlock("scan", design)
    yield ("`scan` of `aes_place`", f"{sum(whole['windows'].values())} windows, "
           f"{whole['windows']['routable']} routable; {seconds:.0f} s, {megabytes:.0f} MB", True)
    subprocess.run(["parallel", "--will-cite", "--quote", sys.argv[1], "scan", *lefs(design), DATA / design, "--jobs", "1",
                    "--shard", f"{{}}/{N_SHARDS}", "-o", scratch / "part{}.json", ":::",
                    *map(str, range(1, N_SHARDS + 1))], check=False)
    same = run(sys.argv[1], "merge", "--json", *scratch.glob("part*.json"))[0] == whole
    yield f"The same in {N_SHARDS} shards", "equal to one run" if same else "differs", same


def main():
    if not DATA.exists():
        print(f"skipped: there is no {DATA}")
        return SKIPPED
    print("| Work | Result |\n|---|---|")
    all_right = True
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[2:] or ["klayout", "windows", "load", "scan"]:
            for work, result, right in globals()["bench_" + part](Path(scratch)):
                print(f"| {work} | {result}{'' if right else ' (WRONG)'} |", flush=True)
                all_right &= right
    return 0 if all_right else 1


if __name__ == "__main__":
    sys.exit(main())
