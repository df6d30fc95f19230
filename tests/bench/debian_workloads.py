#!/usr/bin/env python3
"""Writes workloads for `race --from FOLDER`, from text that Debian ships.

It needs the packages debian-reference-ja, fortunes-de, libicu-dev, uap-core and wamerican.
"""
import gzip
import lzma
import re
import sys
from pathlib import Path
from typing import NamedTuple

SHARE = Path("/usr/share")


class Workload(NamedTuple):
    name: str
    text: str
    letters: str
    job: str
    rules: list[str]


def joined(folder: Path, pattern: str) -> bytes:
    paths = [path for path in sorted(folder.glob(pattern)) if path.is_file()]
    return b"".join(path.read_bytes() for path in paths)


def quoted_values(path: Path, key: str) -> list[str]:
    return re.findall(rf"- {key}: '(.*)'$", path.read_text(), re.MULTILINE)


def texts() -> dict[str, bytes]:
    agents = quoted_values(SHARE / "uap-core/tests/test_device.yaml", "user_agent_string")
    return {
        "german": joined(SHARE / "games/fortunes/de", "*.u8"),
        "japanese": gzip.decompress((SHARE / "debian-reference/debian-reference.ja.txt.gz").read_bytes()),
        "headers": joined(Path("/usr/include/unicode"), "u*.h"),
        "devices": "\n".join(agents).encode() + b"\n",
    }


def workloads() -> list[Workload]:
    words = (SHARE / "dict/words").read_text().split()
    systems = (SHARE / "uap-core/regexes.yaml").read_text().split("os_parsers:")[1].split("device_parsers:")[0]
    system_rules = re.findall(r"- regex: '(.*)'$", systems, re.MULTILINE)
    return [
        Workload("poets", "german", "utf8", "any", ["Goethe|Schiller|Lessing|Kästner|Brecht"]),
        Workload("compounds", "german", "utf8", "any", ["[A-ZÄÖÜ][a-zäöüß]{14,}"]),
        Workload("years", "german", "bytes", "any", [r"\b(1[5-9]|20)[0-9]{2}\b"]),
        Workload("terms", "japanese", "utf8", "any", ["カーネル|暗号化|仮想化|印刷"]),
        Workload("katakana", "japanese", "utf8", "any", ["[ァ-ヶー]{8,}"]),
        Workload("constants", "headers", "bytes", "any", [r"0[xX][0-9a-fA-F]{4,8}\b"]),
        Workload("macros", "headers", "bytes", "any", [r"^#\s*define\s+\w+\("]),
        Workload("english", "headers", "bytes", "any", [word for word in words if len(word) >= 10 and word.isalpha()][::4]),
        Workload("systems", "devices", "bytes", "any", system_rules),
        Workload("which-system", "devices", "bytes", "first", system_rules),
    ]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts().items():
        (folder / f"{name}.xz").write_bytes(lzma.compress(text, preset=0))
    rows = ["name\ttext\tletters\tmatch\tjob\trules"]
    for name, text_name, letters, job, rules in workloads():
        (folder / f"{name}.rules").write_text("\n".join(rules) + "\n")
        rows.append(f"{name}\t{text_name}.xz\t{letters}\tsearch\t{job}\t@{name}.rules")
    (folder / "workloads.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
