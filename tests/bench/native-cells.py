#!/usr/bin/env python3
"""Judges the asap7-native architecture by files and tools from outside the project.

    widths   lays out every netlist, and compares the widths with the library's
    rules    abuts those cells with the library's under the public deck and ours, and extracts them
    pins     scores their pins, and the library's, on the technology
    design   puts them into a placed design wherever they are no wider, and scans it
    loop     leaves rules out of the model, and repairs against the public deck

Each cell is kept in the work folder, and laid out again only if its files are deleted. The exit
status is 1 if a check fails.
"""
import argparse
import collections
import json
import pathlib
import re
import resource
import subprocess
import sys
from xml.etree import ElementTree

HERE = pathlib.Path(__file__).resolve().parent
SHIPPED = HERE.parent.parent / "data" / "architectures"
SUFFIX = "_GL"
SECONDS = 120  # of processor time, for each cell
GATE_PITCH = 0.054
LEFT_OUT = [("XOR2xp5", "breaks=single"), ("AO31x2", "notch=1"),
            ("AO31x2", "space=0 eol=0 eol_side=0 corner=0")]


def run(*command, **options):
    return subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          check=False, **options)


def klayout(script, **variables):
    settings = [word for name, value in variables.items() for word in ("-rd", f"{name}={value}")]
    return run("klayout", "-b", "-r", script, *settings)


def macros(text):
    return {match[1]: match[0] for match in re.finditer(r"^MACRO (\S+).*?^END \1\s", text, re.M | re.S)}


def widths_in(path):
    return {name: round(float(re.search(r"SIZE (\S+)", text)[1]) / GATE_PITCH)
            for name, text in macros(path.read_text()).items()}


def lay_out(args, name):
    stem = args.work / "cells" / name
    if not stem.with_suffix(".json").exists():
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = run(args.gridlock, "cell", args.netlist, "--cell", name, "--arch", "asap7-native",
                   "--tech", args.tech, "--suffix", SUFFIX, "--jobs", 1, "--json",
                   "--gds", stem.with_suffix(".gds"), "--lef", stem.with_suffix(".lef"),
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS)))
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        result = json.loads(done.stdout or "{}")
        result["seconds"] = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        result["messages"] = done.stderr
        stem.with_suffix(".json").write_text(json.dumps(result))
    return json.loads(stem.with_suffix(".json").read_text())


def join_lef(args):
    texts = [path.read_text() for path in sorted((args.work / "cells").glob("*.lef"))]
    (args.work / "native.lef").write_text(
        texts[0][:texts[0].index("MACRO")]
        + "\n".join(macro for text in texts for macro in macros(text).values()) + "END LIBRARY\n")
    return args.work / "native.lef"


def check_widths(args):
    theirs = widths_in(args.library_lef)
    names = re.findall(r"^\.SUBCKT (\S+)", args.netlist.read_text(), re.M | re.I)
    results = {name: lay_out(args, name) for name in sorted(names, key=theirs.get)}
    done = {name: result for name, result in results.items() if "width" in result}
    for name in sorted(names):
        if name not in done:
            print(f"missing: {name}, after {results[name]['seconds']:.0f} s")
        elif done[name]["width"] > theirs[name]:
            print(f"wider: {name} {done[name]['width']}, bound {done[name]['lower_bound']}, "
                  f"library {theirs[name]}")
    their_macros = macros(args.library_lef.read_text())
    ours, library = sum(r["width"] for r in done.values()), sum(theirs[name] for name in done)
    seconds = sorted(result["seconds"] for result in done.values())
    print(f"laid out {len(done)} of {len(names)}; width {ours} against {library}; "
          f"{sum(r['width'] < theirs[name] for name, r in done.items())} narrower; "
          f"{sum(r['width_optimal'] for r in done.values())} proved; "
          f"{sum(r['m2_tracks'] > 0 for r in done.values())} with M2, against "
          f"{sum('LAYER M2' in their_macros[name] for name in done)}")
    print(f"seconds: median {seconds[len(seconds) // 2]:.1f}, most {seconds[-1]:.0f}, "
          f"in all {sum(seconds):.0f}")
    join_lef(args)
    return len(done) >= 190 and ours <= library


def count_markers(report, places):
    """By rule: the markers that touch a cell of ours, and the others."""
    ours, theirs = collections.Counter(), collections.Counter()
    for item in ElementTree.parse(report).iter("item"):
        points = re.findall(r"(-?[\d.e-]+),(-?[\d.e-]+)", item.find("values/value").text)
        xs, ys = zip(*((float(x), float(y)) for x, y in points))
        touched = [place["name"] for place in places if not place["name"].endswith("$library")
                   and place["box"][0] <= max(xs) and min(xs) <= place["box"][2]
                   and place["box"][1] <= max(ys) and min(ys) <= place["box"][3]]
        (ours if touched else theirs)[item.find("category").text.strip("'").split(" :")[0]] += 1
    return ours, theirs


def check_rules(args):
    prefix = args.work / "native"
    klayout(HERE / "abut-cells.py", ours=args.work / "cells", library=args.library_gds,
            out=prefix).check_returncode()
    places = json.loads((args.work / "native-rows.json").read_text())
    rows, public, own = (args.work / name for name in ("native-rows.gds", "public.lyrdb", "own.lyrdb"))
    klayout(args.deck, in_gds=rows, report_file=public).check_returncode()
    on_ours, on_theirs = count_markers(public, places)
    print(f"public deck, {len(places)} cells: on ours {dict(on_ours)}; elsewhere {dict(on_theirs)}")
    klayout(SHIPPED / "asap7-native.drc", input=rows, output=own).check_returncode()
    shipped = count_markers(own, places)[0]
    print(f"shipped deck: on ours {dict(shipped)}")
    lvs = klayout(SHIPPED / "asap7-lvs.py", input=f"{prefix}.gds", netlist=args.netlist, suffix=SUFFIX)
    print(f"extracted: {lvs.stdout.count('matches')} match;",
          re.findall(r"(\S+) DIFFERS", lvs.stdout), "differ")
    return set(on_ours) <= set(on_theirs) and not shipped and lvs.returncode == 0


def check_pins(args):
    done = run(args.gridlock, "pins", args.tech, args.library_lef, join_lef(args),
               "--jobs", 1, "--json")
    cells = {cell["name"]: cell for cell in json.loads(done.stdout)["cells"]}
    names = [name.removesuffix(SUFFIX) for name in cells if name.endswith(SUFFIX)]
    for title, suffix in (("ours", SUFFIX), ("the library's", "")):
        print(f"{title}: {sum(cells[name + suffix]['accessible'] for name in names)} of {len(names)} "
              f"accessible, mean score {sum(cells[n + suffix]['score'] for n in names) / len(names):.3f}")
    return all(cells[name + SUFFIX]["accessible"] for name in names)


def check_design(args):
    """A cell of another threshold voltage has the same pins, and is replaced too."""
    ours = {name.split("_")[0]: (name, width) for name, width in widths_in(join_lef(args)).items()}
    theirs = {name: width for path in [args.library_lef, *args.more_lef]
              for name, width in widths_in(pathlib.Path(path)).items()}
    counts = collections.Counter()

    def swap(match):
        name, width = ours.get(match[2].split("_")[0], (None, sys.maxsize))
        fits = width <= theirs[match[2]]
        counts["ours" if fits else match[2]] += 1
        return match[1] + (name if fits else match[2])

    head, components, tail = re.split(r"^(?=(?:END )?COMPONENTS\b)", args.design.read_text(), flags=re.M)
    swapped = args.work / "swapped.def"
    swapped.write_text(head + re.sub(r"(^\s*- \S+ )(\S+)", swap, components, flags=re.M) + tail)
    print("instances:", dict(counts))
    done = run(args.gridlock, "scan", args.tech, args.library_lef, *args.more_lef,
               args.work / "native.lef", swapped, "--jobs", 1)
    print(done.stdout + done.stderr + f"exit status {done.returncode}")
    return done.returncode == 0 and counts["ours"] > 0


def check_loop(args):
    """The shipped deck has to mark each first layout too, wherever the public deck does."""
    passed = True
    for cell, rules in LEFT_OUT:
        command = [args.gridlock, "cell", args.netlist, "--cell", cell, "--arch", "asap7-native",
                   "--edit", "rule " + rules, "--effort", 1, "--jobs", 1, "--json"]
        result = json.loads(run(*command, "--deck", args.deck, "--reference", args.library_gds,
                                "--checker-timeout", 0).stdout)["drc"]
        own = json.loads(run(*command, "--drc", "--rounds", 1).stdout)["drc"]["rounds"][0]["violations"]
        first = result["rounds"][0]["violations"]
        missed = [a["rule"] for a in first
                  if not any(all(a["box"][i] <= b["box"][i + 2] and b["box"][i] <= a["box"][i + 2]
                                 for i in (0, 1)) for b in own)]
        kinds = sorted({v["rule"] for r in result["rounds"] for v in r["violations"]})
        print(f"{cell} with {rules}: markers {[len(r['violations']) for r in result['rounds']]} "
              f"of {kinds}, widths {[r['width'] for r in result['rounds']]}, {result['end']}; "
              f"the shipped deck finds {sorted({v['rule'] for v in own})} and misses {missed}")
        passed &= bool(first) and result["end"] == "clean" and not missed
    return passed


CHECKS = {"widths": check_widths, "rules": check_rules, "pins": check_pins, "design": check_design,
          "loop": check_loop}


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gridlock")
    for name in ("work", "netlist", "tech", "library-lef", "library-gds", "deck", "design"):
        parser.add_argument("--" + name, required=True, type=lambda path: pathlib.Path(path).resolve())
    parser.add_argument("--more-lef", action="append", default=[], help="that the design needs")
    parser.add_argument("--only", action="append", choices=CHECKS)
    args = parser.parse_args()
    (args.work / "cells").mkdir(parents=True, exist_ok=True)
    failed = [name for name in args.only or CHECKS if not CHECKS[name](args)]
    sys.exit(f"failed: {', '.join(failed)}" if failed else 0)


main()
