#!/usr/bin/env python3
"""Prints what generated headers cost beside re2c, Ragel and RE2. Usage: embedding.py BOUSTRO"""
from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
import time
import uuid
from pathlib import Path
from typing import Callable

HERE: Path = Path(__file__).resolve().parent / "embedding"
TOKENS: Path = HERE.parents[2] / "examples" / "c-tokens.rules"
BOUSTRO: str = os.path.abspath(sys.argv[1])
COMPILE: list[str] = ["c++", "-std=c++17", "-O2", "-w"]
TOOLS: list[str] = ["default", "small", "re2c", "Ragel"]
WORD_COUNT: int = 20_000
PRELUDE: str = """#include <string_view>
#include <vector>
struct Token { unsigned rule; std::size_t length; };
"""
VALIDATE: str = """std::size_t sum = 0;
  for (std::string_view word : words) sum += call(word);
  return sum;"""
# A byte that starts no token is skipped.
LEX: str = """std::size_t sum = 0;
  for (std::string_view rest : words) {
    while (!rest.empty()) {
      const auto token = NEXT(rest);
      sum = 31 * sum + token.rule;
      rest.remove_prefix(token.length == 0 ? 1 : token.length);
    }
  }
  return sum;"""


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


def row(title: str, cells: list[str]) -> None:
    print(f"| {title} | {' | '.join(cells)} |", flush=True)


def generate(tool: str, source: Path, peer_stem: str, *options: str) -> str:
    """Writes the header TOOL.hpp, and returns its name."""
    header: str = f"{tool}.hpp"
    if tool == "re2c":
        run("re2c", "-b", "-i", "-o", header, HERE / f"{peer_stem}.re")
    elif tool == "Ragel":
        run("ragel", "-G2", "-L", "-o", header, HERE / f"{peer_stem}.rl")
    else:
        goal: str = "size" if tool == "small" else "speed"
        run(BOUSTRO, "compile", source, *options, "--emit", "cpp", "--optimize", goal,
            "--name", f"ours_{tool}", "-o", header)
    return header


def validator(tool: str) -> str:
    return "peer_accepts" if tool in ("re2c", "Ragel") else f"ours_{tool}::accepts"


def linked_bytes(header: str, call: str) -> tuple[float, int]:
    """The seconds to build a program with one call, and the bytes of its code and data."""
    Path("one.cpp").write_text(f'#include "{header}"\n'
                               f"int main(int, char** words) {{ return {call}(words[0]); }}\n")
    seconds: list[float] = []
    for _ in range(3):
        start: float = time.perf_counter()
        run(*COMPILE, "one.cpp", "-o", "one")
        seconds.append(time.perf_counter() - start)
    text, data = run("size", "one").splitlines()[1].split()[:2]
    return min(seconds), int(text) + int(data)


def write_entrant(tool: str, declarations: str, body: str) -> None:
    Path(f"{tool}.cpp").write_text(
        f"{PRELUDE}{declarations}\n"
        f"std::size_t by_{tool}(const std::vector<std::string_view>& words) {{\n  {body}\n}}\n")


def write_validator(tool: str, header: str, call: str) -> None:
    # The peers' functions share a name, so each stays in its own file.
    include: str = f'#include "{header}"'
    if tool in ("re2c", "Ragel"):
        include = f"namespace {{\n{include}\n}}"
    write_entrant(tool, f"{include}\n[[gnu::noipa]] static bool call(std::string_view word) "
                        f"{{ return {call}(word); }}", VALIDATE)


def link(tools: list[str]) -> None:
    run(*COMPILE, "-DENTRANTS=" + ",".join(f"by_{tool}" for tool in tools), "-x", "c++",
        HERE / "race.cpp.in", *(f"{tool}.cpp" for tool in tools), "-lre2", "-o", "race")


def nanoseconds(words: list[bytes]) -> list[float]:
    Path("words").write_bytes(b"\0".join(words))
    return [float(line) for line in run("./race", "words").split()]


def time_calls(title: str, make_word: Callable[[], str]) -> None:
    times: list[float] = nanoseconds([make_word().encode() for _ in range(WORD_COUNT)])
    row(title, [f"{total / WORD_COUNT:.1f}" for total in times])


def measure_validator(name: str, make_word: Callable[[], str]) -> None:
    headers: list[str] = [generate(tool, HERE / f"{name}.regex", name) for tool in TOOLS]
    Path("none.hpp").write_text("#include <cstring>\n")
    empty: int = linked_bytes("none.hpp", "std::strlen")[1]
    builds = [linked_bytes(header, validator(tool)) for tool, header in zip(TOOLS, headers)]
    row(f"{name}: header, KiB", [f"{os.path.getsize(header) / 1024:.1f}" for header in headers])
    row(f"{name}: build, s", [f"{seconds:.2f}" for seconds, _ in builds])
    row(f"{name}: linked, KiB", [f"{(size - empty) / 1024:.1f}" for _, size in builds])
    for tool, header in zip(TOOLS, headers):
        write_validator(tool, header, validator(tool))
    link(TOOLS)
    time_calls(f"{name}: valid call, ns", make_word)
    time_calls(f"{name}: junk call, ns", lambda: "x" + make_word()[1:])


def measure_lexer() -> None:
    for tool in TOOLS:
        include: str = f'#include "{generate(tool, TOKENS, "lexer", "--bytes")}"'
        if tool in ("re2c", "Ragel"):
            write_entrant(tool, f"namespace {{\n{include}\n}}", LEX.replace("NEXT", "next_token"))
        else:
            write_entrant(tool, include, LEX.replace("NEXT", f"ours_{tool}::longest"))
    link(TOOLS)
    for title, folder, pattern in (("Linux's headers", "/usr/include/linux", "*.h"),
                                   ("libstdc++'s templates", "/usr/include/c++", "*/bits/*.tcc"),
                                   ("LLVM's ADT", "/usr/include/llvm-19/llvm/ADT", "*.h"),
                                   ("Boustro's compiler", str(HERE.parents[2]),
                                    "compiler/*/*.cpp")):
        files: list[bytes] = [path.read_bytes() for path in sorted(Path(folder).glob(pattern))]
        size: int = sum(map(len, files))
        row(f"lexer on {title}, MB/s", [f"{1000 * size / total:.0f}" for total in nanoseconds(files)])


def measure_beside_re2(pattern: str, make_word: Callable[[], str]) -> None:
    Path("pattern.regex").write_text(pattern)
    write_validator("default", generate("default", Path("pattern.regex"), ""), validator("default"))
    Path("peer.hpp").write_text(
        "#include <re2/re2.h>\n"
        "static RE2::Options roomy() { RE2::Options o; o.set_max_mem(256 << 20); return o; }\n"
        f'static const RE2 peer(R"x({pattern})x", roomy());\n'
        "static bool matches(std::string_view word) { return RE2::FullMatch(word, peer); }\n")
    write_validator("RE2", "peer.hpp", "matches")
    link(["default", "RE2"])
    time_calls("`" + pattern.replace("|", "\\|") + "`", make_word)


def letters(alphabet: str, least: int, most: int) -> Callable[[], str]:
    return lambda: "".join(random.choices(alphabet, k=random.randint(least, most)))


def main() -> None:
    random.seed(1)
    row("", ["Default header", "`--optimize size`", "re2c", "Ragel"])
    print("|---|---|---|---|---|")
    measure_validator("date", lambda: f"{random.randint(1900, 2100)}-{random.randint(1, 12):02}"
                                      f"-{random.randint(1, 31):02}")
    measure_validator("uuid", lambda: str(uuid.UUID(int=random.getrandbits(128))))
    measure_lexer()
    print("\n| One call, ns | Default header | RE2 |\n|---|---|---|")
    measure_beside_re2(r"\p{L}[\p{L}\p{N}_]{2,15}", letters("abcdefgéßжя日本_1", 3, 14))
    measure_beside_re2(r"[\p{L} .'-]{1,64}", letters("abcdefghijkéü ", 5, 30))
    measure_beside_re2(r"[ab]*a[ab]{24}", letters("ab", 25, 60))
    measure_beside_re2(r".*(?:ab|c.d).{20}(?:x|yy)*", letters("abcdefghijxy", 20, 60))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main()
