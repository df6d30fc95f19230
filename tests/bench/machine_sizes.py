#!/usr/bin/env python3
"""Prints the table of B's sizes in docs/construction.md, for seeded random sources."""
from __future__ import annotations

import json
import math
import random
import statistics
import subprocess
import sys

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


def measure(generator: random.Random, states: int, two_way: bool) -> tuple[int, int, int]:
    """The bound, and the median numbers of reachable and of merged states."""
    limits: list[str] = ["--max-states", str(MOST_STATES), "--max-memory", "4G"]
    sources: list[str] = [random_source(generator, states, two_way) for _ in range(SOURCES_PER_SIZE)]
    rows = [json.loads(boustro("info", "-", "--json", *limits, given=each))["machine"] for each in sources]
    reachable: int = statistics.median_low(row["reachable_states"] for row in rows)
    return int(rows[0]["state_bound"]), reachable, statistics.median_low(row["merged_states"] for row in rows)


def main() -> None:
    generator = random.Random(1)
    print("| Source | Bound | Reachable | Written out | Exponent |\n|---|---:|---:|---:|---:|")
    for two_way, sizes in ((False, (2, 3, 4, 6, 8)), (True, (1,))):
        before: tuple[int, int] | None = None
        for states in sizes:
            bound, reachable, merged = measure(generator, states, two_way)
            n: int = states + two_way
            exponent: str = f"{math.log(merged / before[1], n / before[0]):.1f}" if before else ""
            kind: str = "two-way" if two_way else "one-way"
            print(f"| {kind}, n = {n} | {bound:,} | {reachable:,} | {merged:,} | {exponent} |", flush=True)
            before = (n, merged)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: machine_sizes.py BOUSTRO")
    main()
