#!/usr/bin/env python3
"""Prints the tables of scale in docs/performance.md, for seeded random sources."""
from __future__ import annotations

import random
import resource
import string
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

REPETITIONS: int = 3
LEAST_SECONDS_OF_MATCHING: float = 1


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def cost_of(*arguments: str, given: str = "") -> Cost:
    """The least of a few runs. GNU time keeps this interpreter's memory out of the peak."""
    command: list[str] = ["time", "-f", "%M", sys.argv[1], *arguments, "--no-warnings"]
    costs: list[Cost] = []
    for _ in range(REPETITIONS):
        before: float = seconds_of_children()
        done = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1):
            sys.exit(done.stderr)
        costs.append(Cost(seconds_of_children() - before, int(done.stderr.split()[-1]) / 1024))
    return min(costs)


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def random_automaton(generator: random.Random, states: int, extra: int, direction: str) -> str:
    """Each state moves right on `a` and on `b`, so no path dies. `extra` random moves follow."""
    lines: list[str] = ["alphabet [ab]", "start 0", f"final {states - 1}"]
    for state in range(states):
        lines.append(f"{state} a -> {(state + 1) % states} R")
        lines.append(f"{state} b -> {generator.randrange(states)} R")
    for _ in range(extra):
        source, target = generator.randrange(states), generator.randrange(states)
        lines.append(f"{source} {generator.choice('ab')} -> {target} {direction}")
    return "\n".join(lines) + "\n"


def random_word(generator: random.Random, letters: str, length: int) -> str:
    return "".join(generator.choices(letters, k=length))


def random_alternatives(generator: random.Random, count: int) -> str:
    lengths: list[int] = [generator.randint(5, 12) for _ in range(count)]
    return "|".join(random_word(generator, string.ascii_lowercase, length) for length in lengths)


def microseconds_per_letter(generator: random.Random, *arguments: str) -> float:
    """Lengthens the word until matching stands out from compiling."""
    compiling: float = cost_of(*arguments, given="a").seconds
    length: int = 100
    while True:
        matching: float = cost_of(*arguments, given=random_word(generator, "ab", length)).seconds - compiling
        if matching > LEAST_SECONDS_OF_MATCHING:
            return matching / length * 1e6
        length *= 4


def print_row(title: str, size: int, source: Path, *options: str) -> None:
    cost: Cost = cost_of("run", str(source), *options, "--word", "ab")
    print(f"| {title} | {size:,} | {cost.seconds:.2f} | {cost.mebibytes:.0f} |", flush=True)


def print_compiling(folder: Path) -> None:
    generator = random.Random(1)
    automaton, pattern = folder / "source.2nfa", folder / "source.regex"
    print("| Source | Size | Seconds | MiB |\n|---|--:|--:|--:|")
    for states in (1000, 10_000, 100_000):
        automaton.write_text(random_automaton(generator, states, states, "R"))
        print_row("One-way states", states, automaton)
    for states in (100, 1000, 4096):
        automaton.write_text(random_automaton(generator, states, states, "L"))
        print_row("Two-way states", states, automaton)
    for count in (100, 1000, 10_000):
        pattern.write_text(random_alternatives(generator, count))
        print_row("Alternatives, with `--search`", count, pattern, "--search")


def print_matching(folder: Path) -> None:
    generator = random.Random(2)
    automaton: Path = folder / "source.2nfa"
    options: list[str] = [str(automaton), "--engine", "bits", "--backend", "interpreter"]
    print("| Two-way states | Left moves | `run`, µs a letter | `annotate`, µs a letter |")
    print("|--:|--:|--:|--:|")
    for states in (100, 1000, 4096):
        for left_moves in (states // 5, 2 * states):
            automaton.write_text(random_automaton(generator, states, left_moves, "L"))
            run: float = microseconds_per_letter(generator, "run", *options)
            annotate: float = microseconds_per_letter(generator, "annotate", *options)
            print(f"| {states:,} | {left_moves:,} | {run:,.1f} | {annotate:,.1f} |", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        print_compiling(Path(folder))
        print()
        print_matching(Path(folder))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: scale.py BOUSTRO")
    main()
