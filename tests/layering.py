#!/usr/bin/env python3
"""Dependencies point one way, and the engine keeps to itself. Speaks TAP."""
import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENGINE_FOLDERS = {path.name for path in (ROOT / "engine").iterdir() if path.is_dir()}
UI_FOLDERS = {path.name for path in (ROOT / "ui").iterdir() if path.is_dir()}


def sources(folder):
    return [(path, path.read_text(encoding="utf-8")) for path in sorted((ROOT / folder).rglob("*.[ch]"))]


def included_folders(text):
    return set(re.findall(r'^#include "(\w+)/', text, re.MULTILINE))


def matches(folder, pattern):
    return [f"{path.relative_to(ROOT)}: {found[0]}" for path, text in sources(folder)
            if (found := re.search(pattern, text, re.MULTILINE))]


def cycle_among(top, folders):
    needs = defaultdict(set)
    for folder in folders:
        for _, text in sources(f"{top}/{folder}"):
            needs[folder] |= included_folders(text) & folders - {folder}
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return [" is included by ".join(error.args[1])]
    return []


def includes_of(folder, forbidden):
    return [f"{path.relative_to(ROOT)}: {name}/" for path, text in sources(folder)
            for name in included_folders(text) & forbidden]


CHECKS = {
    "the engine's folders form no cycle": cycle_among("engine", ENGINE_FOLDERS),
    "the interface's folders form no cycle": cycle_among("ui", UI_FOLDERS),
    "the model needs only the base": includes_of("engine/model", ENGINE_FOLDERS - {"base", "model"}),
    "the checker shares nothing with what it checks": includes_of("engine/check", ENGINE_FOLDERS - {"base", "model", "check"}),
    "the engine knows no interface": includes_of("engine", UI_FOLDERS) + matches("engine", r"^#include <(gtk|adwaita|cairo|n?curses)"),
    "the engine neither prints nor exits": matches("engine", r"\b(g_print|g_printerr|printf|puts|exit) \("),
    "others see the engine through one header": includes_of("ui", ENGINE_FOLDERS) + includes_of("app", ENGINE_FOLDERS),
    "the scene knows no toolkit": matches("ui/scene", r"^#include <(gtk|adwaita|n?curses)"),
}

print(f"1..{len(CHECKS)}")
for number, (name, faults) in enumerate(CHECKS.items(), 1):
    print(f"{'not ok' if faults else 'ok'} {number} {name}", *(f"# {fault}" for fault in faults), sep="\n")
sys.exit(any(CHECKS.values()))
