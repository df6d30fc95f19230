#!/usr/bin/env python3
"""Writes the benchmark's two-way sources whose tables explode, into the folder that is named."""
import random
import sys
from pathlib import Path


class Source:
    def __init__(self, idea: str, letters: str, final: str = "scan") -> None:
        self.lines: list[str] = [f"# {idea}", f"alphabet [{letters}]", "start scan", f"final {final}"]

    def move(self, state: str, letters: str, target: str, direction: str) -> None:
        self.lines.append(f"{state} {letters} -> {target} {direction}")

    def chain(self, name: str, length: int, direction: str, target: str) -> str:
        """Returns a state that passes `length` cells of any letter, and then is `target`."""
        states: list[str] = [f"{name}{left}" for left in range(length, 0, -1)] + [target]
        for state, following in zip(states, states[1:]):
            self.move(state, "any", following, direction)
        return states[0]


def records() -> Source:
    source = Source("Records end in c. Each has the 22nd letter from its end in common with the one before.", "abc")
    source.move("scan", "a,b", "scan", "R")
    source.move("scan", "c", source.chain("back", 21, "L", "note"), "L")
    for letter in "ab":
        source.move("note", letter, f"seek_{letter}", "L")
        source.move(f"seek_{letter}", "a,b", f"seek_{letter}", "L")
        source.move(f"seek_{letter}", "<", "own", "R")
        source.move(f"seek_{letter}", "c", source.chain(f"far_{letter}", 21, "L", f"test_{letter}"), "L")
        source.move(f"test_{letter}", letter, "before", "R")
    for state, target in (("before", "own"), ("own", "scan")):
        source.move(state, "a,b", state, "R")
        source.move(state, "c", target, "R")
    return source


def look(source: Source, name: str, letter: str, out: str, back: str) -> None:
    """From a c, requires this letter 20 cells away, and goes on after the c."""
    source.move("scan", "c", source.chain(f"{name}_out", 19, out, f"{name}_test"), out)
    source.move(f"{name}_test", letter, source.chain(f"{name}_back", 19, back, "resume"), back)


def ahead() -> Source:
    source = Source("The 20th letter after each c is an a.", "abc")
    source.move("scan", "a,b", "scan", "R")
    source.move("resume", "c", "scan", "R")
    look(source, "ahead", "a", "R", "L")
    return source


def either_side() -> Source:
    source = ahead()
    source.lines[0] = "# Each c has an a 20 letters after it, or a b 20 letters before it."
    look(source, "behind", "b", "L", "R")
    return source


def sweeps() -> Source:
    moduli: list[int] = [7, 11, 13, 17, 19]
    source = Source("Five sweeps, to and fro. The a's number no multiple of 7, 11, 13, 17 or 19.", "ab", "done")
    for sweep, modulus in enumerate(moduli):
        direction, end, turn = ("R", ">", "L") if sweep % 2 == 0 else ("L", "<", "R")
        names: list[str] = ["scan" if sweep == rest == 0 else f"s{sweep}_{rest}" for rest in range(modulus)]
        for rest, name in enumerate(names):
            source.move(name, "a", names[(rest + 1) % modulus], direction)
            source.move(name, "b", name, direction)
            if rest != 0:
                source.move(name, end, *((f"s{sweep + 1}_0", turn) if sweep + 1 < len(moduli) else ("done", "S")))
    return source


def sparse() -> Source:
    """The tables of most random sources fit. This seed is one whose tables do not."""
    generator = random.Random(2)
    states: int = 90
    source = Source("Each b starts a path through 90 states with sparse random moves.", "ab", "q7")
    source.move("scan", "a,b", "scan", "R")
    source.move("scan", "b", "q0", "L")
    for state in range(states):
        for letter in "ab":
            for _ in range(generator.choice([0, *[1] * 30, 2])):
                source.move(f"q{state}", letter, f"q{generator.randrange(states)}", generator.choice("LRRR"))
    return source


def far_pair() -> Source:
    source = Source("The last c has an a 25 letters before it, and an earlier c has a c there.", "abc", "done")
    source.move("scan", "any", "scan", "R")
    source.move("scan", ">", "last", "L")
    source.move("last", "a,b", "last", "L")
    source.move("last", "c", source.chain("one", 24, "L", "first_test"), "L")
    source.move("first_test", "a", "rewind", "L")
    source.move("rewind", "any", "rewind", "L")
    source.move("rewind", "c", source.chain("two", 24, "L", "second_test"), "L")
    source.move("second_test", "c", "done", "R")
    source.move("done", "any", "done", "R")
    return source


def three_looks() -> Source:
    source = Source("The letters 3, 9 and 27 cells before each c are not all b's. It loops for ever if they are.", "abc")
    source.move("scan", "a,b", "scan", "R")
    source.move("resume", "c", "scan", "R")
    source.move("scan", "c", source.chain("to3_", 2, "L", "at3"), "L")
    for here, there in ((3, 9), (9, 27), (27, 0)):
        source.move(f"at{here}", "a,c", source.chain(f"from{here}_", here - 1, "R", "resume"), "R")
        if there:
            source.move(f"at{here}", "b", source.chain(f"to{there}_", there - here - 1, "L", f"at{there}"), "L")
    source.move("at27", "b", source.chain("again", 26, "R", "scan"), "R")
    return source


def main() -> None:
    for make in (records, ahead, either_side, sweeps, sparse, far_pair, three_looks):
        (Path(sys.argv[1]) / f"{make.__name__}.2nfa").write_text("\n".join(make().lines) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: two_way_sources.py FOLDER")
    main()
