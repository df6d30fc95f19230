#!/usr/bin/env python3
"""Times `subset` and `equiv` on pairs with known answers. Usage: pairs.py BOUSTRO FOLDER

The folder has compressed Mata files, and answers.jsonl with a question on each line.
"""
from __future__ import annotations

import json
import lzma
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

REPETITIONS: int = 3
FOLDER: Path = Path(sys.argv[2])


class Cost(NamedTuple):
    seconds: float
    mebibytes: float
    mata_seconds: float | None


def cost_of(question: dict[str, Any], scratch: Path) -> Cost:
    """The best of a few runs, as a whole process. A wrong answer ends the script."""
    files: list[Path] = [scratch / f"{side}.mata" for side in "ab"]
    for file in files:
        file.write_bytes(lzma.decompress((FOLDER / question[file.stem]).read_bytes()))
    costs: list[Cost] = []
    for _ in range(REPETITIONS):
        start: float = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", sys.argv[1], question["command"], *files],
                              capture_output=True, text=True)
        seconds: float = time.perf_counter() - start
        if done.returncode != (0 if question["holds"] else 1):
            sys.exit(f"wrong answer on {question}: {done.stderr}")
        costs.append(Cost(seconds, int(done.stderr.split()[-1]) / 1024, question["mata_seconds"]))
    return min(costs, key=lambda cost: cost.seconds)


def row(title: str, costs: list[Cost]) -> None:
    seconds: list[float] = [cost.seconds for cost in costs]
    print(f"| {title} | {len(costs)} | {sum(seconds):.2f} | {max(seconds):.2f} "
          f"| {max(cost.mebibytes for cost in costs):.0f} |")


def main() -> None:
    lines: list[str] = (FOLDER / "answers.jsonl").read_text().splitlines()
    with tempfile.TemporaryDirectory() as scratch:
        costs: list[Cost] = [cost_of(json.loads(line), Path(scratch)) for line in lines]
    mata_total: float = sum(cost.mata_seconds or 0 for cost in costs)
    print("| Pairs | Number | Together, s | Slowest, s | Most memory, MiB |\n|---|--:|--:|--:|--:|")
    row(f"Mata is recorded at {mata_total:.1f} s together",
        [cost for cost in costs if cost.mata_seconds is not None])
    row("Mata is recorded at over 10 s each", [cost for cost in costs if cost.mata_seconds is None])


if __name__ == "__main__":
    main()
