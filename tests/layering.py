#!/usr/bin/env python3
"""Dependencies point one way, in the order that docs/architecture.md gives. Speaks TAP."""
import re
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MOST_FILES = 30
INCLUDE_ROOTS = ["engine", "ui", "app"]


def documented_order():
    """Each folder of the page's first table, with the number of its row."""
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    table = re.search(r"^\| Folder \|.*?\n\n", page, re.MULTILINE | re.DOTALL)[0]
    return {folder: row for row, line in enumerate(table.splitlines()[2:])
            for folder in re.findall(r"`([\w/]+/)`", line.split("|")[1] if line else "")}


ORDER = documented_order()
SOURCES = {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
           for top in INCLUDE_ROOTS for path in sorted((ROOT / top).rglob("*.[ch]"))}
UMBRELLAS = {"engine/gridlock.h", "engine/deprecated.h"}


def includes(path):
    for name in re.findall(r'^#include "(.*)"', SOURCES[path], re.MULTILINE):
        places = [f"{top}/{name}" for top in [str(Path(path).parent), *INCLUDE_ROOTS]]
        yield next((place for place in places if place in SOURCES), name)


def folder_of(path):
    return max((folder for folder in ORDER if path.startswith(folder)), key=len, default=None)


def against_the_order():
    for path in sorted(SOURCES.keys() - UMBRELLAS):
        if (own := folder_of(path)) is None:
            yield f"{path}: its folder is not in the table"
            continue
        for included in includes(path):
            other = folder_of(included)
            if included in UMBRELLAS:
                if path.startswith("engine/"):
                    yield f"{path}: {included}"
            elif other is None or (other != own and ORDER[other] >= ORDER[own]):
                yield f"{path}: {included}"


def uses(users, forbidden):
    return [f"{path}: {included}" for path in SOURCES if re.match(users, path)
            for included in includes(path) if re.match(forbidden, included)]


def matches(users, pattern):
    return [f"{path}: {found[0]}" for path, text in SOURCES.items()
            if re.match(users, path) and (found := re.search(pattern, text, re.MULTILINE))]


def crowded_folders():
    files = Counter(path.parent.relative_to(ROOT) for top in [*INCLUDE_ROOTS, "tests"]
                    for path in (ROOT / top).rglob("*") if path.suffix in (".c", ".h", ".ui"))
    return [f"{folder}: {count}" for folder, count in files.items() if count > MOST_FILES]


def deprecated_names():
    names = re.findall(r"^#define (\w+)", SOURCES["engine/deprecated.h"], re.MULTILINE)
    return matches(r"(?!engine/deprecated\.h)", rf"\b({'|'.join(names)})\b")


def lef_rules_named_elsewhere():
    """A rule's id, its name and its released fields belong to the rules' files and the checker's."""
    ids = re.findall(r"^  RULE \((\w+),", SOURCES["engine/model/tech/rule-list.h"], re.MULTILINE)
    texts = "".join(text for path, text in SOURCES.items() if path.startswith("engine/rules/lef/"))
    names = re.findall(r'GRL_LEF_RULE \(\s*"(\w+)"', texts)
    fields = re.findall(r"\(GrlLayerRules, (\w+)", texts)
    assert len(ids) == len(names) and fields
    others = r"(?!engine/rules/lef/|engine/check/lef/rules/)"
    return [*matches(others, rf"(?<!GRL_FIRST_LEF_RULE )\bGRL_RULE_({'|'.join(ids)})\b"),
            *matches(others + "(?!engine/io/lefdef/|engine/model/edit/)", f'"({"|".join(names)})"'),
            *matches(others, r'grl_rule_find \("[A-Z]'),
            *matches(others, rf"(rules(\.|->)layers\[[^]]*\]\.|\brules(\.|->))(n_)?({'|'.join(fields)})\b")]


CHECKS = {
    "every documented folder exists": [folder for folder in ORDER if not (ROOT / folder).is_dir()],
    "each folder uses only those documented before it": list(against_the_order()),
    f"no folder holds more than {MOST_FILES} source files": crowded_folders(),
    "the checker shares nothing with what it checks": uses("engine/check/", "engine/(?!base/|model/|check/)"),
    "the interface keeps out of the solver's workings": uses("ui/|app/", r"engine/solve/(graph|route|sat)/"),
    "every verdict comes from the solver's one entry point":
        uses("(?!engine/solve/)", r"engine/solve/(attempt|decide|minimise|nearby|refine|reuse|rounds|windows|live/follow|exact/search)\.h"),
    "only a LEF rule's own files name it": lef_rules_named_elsewhere(),
    "the engine knows no interface": matches("engine/", r"^#include <(gtk|adwaita|cairo|n?curses)"),
    "the engine neither prints nor exits": matches("engine/", r"\b(g_print|g_printerr|printf|puts|exit) \("),
    "the scene knows no toolkit": matches("ui/scene/", r"^#include <(gtk|adwaita|n?curses)"),
    "our own code uses no deprecated name": deprecated_names(),
}

print(f"1..{len(CHECKS)}")
for number, (name, failures) in enumerate(CHECKS.items(), 1):
    print(f"{'not ok' if failures else 'ok'} {number} {name}", *(f"# {line}" for line in failures), sep="\n")
sys.exit(any(CHECKS.values()))
