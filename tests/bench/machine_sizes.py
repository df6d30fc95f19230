#!/usr/bin/env python3
"""Prints the table of B's sizes in docs/construction.md, for seeded random sources."""
from __future__ import annotations

import json
import math
import random
import statistics
import subprocess
import sys
from pathlib import Path

SOURCES_PER_SIZE: int = 5
MOST_STATES: int = 5_000_000
SHORT_WORDS: str = "".join(f"{number:b}"[1:] + "\n" for number in range(1, 64))


def boustro(*arguments: str, given: str = "") -> str:
    command: list[str] = [sys.argv[1], *arguments, "--no-warnings"]
    return subprocess.run(command, input=given, capture_output=True, text=True, check=False).stdout


def random_source(generator: random.Random, states: int, two_way: bool) -> str:
    """A source over two letters that accepts some short words and rejects others."""
    cells: list[str] = ["0R", "1R"] + (["0L", "1L", "<R", ">L"] if two_way else [])
    words: list[str] = [part for word in SHORT_WORDS.splitlines() for part in ("--word", word)]
    while True:
        density: float = min(generator.uniform(0.6, 1.8) / states, 0.7)
        source: str = f"alphabet 0 1\nstates {' '.join(map(str, range(states)))}\nstart 0\n"
        source += f"final {generator.randrange(states)}\n"
        for pair in range(states * states):
            for cell, move in (tuple(each) for each in cells if generator.random() < density):
                source += f"{pair // states} {cell} -> {pair % states} {move}\n"
        accepted: int = boustro("run", "-", *words, given=source).count("accept")
        if 3 <= accepted <= 60 and two_way == (" L\n" in source):
            return source


def listed(source: str, *options: str) -> float:
    """The states of B as written out, or infinity if the default limits refuse it."""
    report = json.loads(boustro("info", "-", "--json", "--max-states", str(MOST_STATES), *options, given=source))
    return float(report["machine"].get("merged_states", math.inf))


def states_in(source: str, command: str, *options: str) -> float:
    lines: list[str] = boustro(command, "-", "--complement", *options, given=source).splitlines()
    return sum(len(line.split()) - 1 for line in lines if line.startswith("states ")) or math.inf


def sizes(source: str) -> list[float]:
    compact: list[float] = [listed(source, "--construction", "compact", "--guess-bits", bits) for bits in "12"]
    others: list[list[str]] = [["machine", "--deterministic"], ["machine", "--construction", "branching"], ["convert", "--two-way"], ["convert", "--to", "dfa"]]
    return [listed(source), *compact, *(states_in(source, *command) for command in others)]


def print_row(name: str, sources: list[str]) -> None:
    medians: list[float] = [statistics.median_low(column) for column in zip(*map(sizes, sources))]
    print(f"| {name} |", *("- |" if math.isinf(size) else f"{size:,.0f} |" for size in medians), flush=True)


def main() -> None:
    generator = random.Random(1)
    print("| Source | The paper's B | Compact, K = 1 | Compact, K = 2 | Local check | Branching | `--two-way` | Minimal DFA |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for two_way, counts in ((False, (2, 3, 4, 6, 8)), (True, (1, 4, 5, 6))):
        for states in counts:
            kind: str = "two-way" if two_way else "one-way"
            print_row(f"Random {kind}, n = {states}", [random_source(generator, states, two_way) for _ in range(SOURCES_PER_SIZE)])
    for name in ("hopcroft-ullman", "kozen", "last-letter-repeats", "thirtieth-from-end", "moore"):
        print_row(f"`{name}.2nfa`", [(Path(__file__).parents[2] / "examples" / f"{name}.2nfa").read_text()])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: machine_sizes.py BOUSTRO")
    main()
