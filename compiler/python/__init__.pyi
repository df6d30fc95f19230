"""The types of the module. <boustro/boustro.hpp> documents each call."""

from os import PathLike
from typing import ClassVar, Literal, NamedTuple, Sequence, TypedDict

from _typeshed import ReadableBuffer
from typing_extensions import TypeAlias, Unpack

__version__: str

_Text: TypeAlias = str | ReadableBuffer
# A word that is not UTF-8 comes as bytes.
_Word: TypeAlias = str | bytes

class _Enum:
    @property
    def name(self) -> str: ...
    @property
    def value(self) -> int: ...

class Verdict(_Enum):
    invalid: ClassVar[Verdict]
    reject: ClassVar[Verdict]
    accept: ClassVar[Verdict]

class Move(_Enum):
    left: ClassVar[Move]
    stay: ClassVar[Move]
    right: ClassVar[Move]

class Construction(_Enum):
    automatic: ClassVar[Construction]
    one_way: ClassVar[Construction]
    two_way: ClassVar[Construction]
    compact: ClassVar[Construction]

class Engine(_Enum):
    automatic: ClassVar[Engine]
    dfa: ClassVar[Engine]
    lazy: ClassVar[Engine]
    bits: ClassVar[Engine]
    machine: ClassVar[Engine]
    sparse: ClassVar[Engine]
    walk: ClassVar[Engine]

class Backend(_Enum):
    automatic: ClassVar[Backend]
    jit: ClassVar[Backend]
    interpreter: ClassVar[Backend]

class Optimize(_Enum):
    speed: ClassVar[Optimize]
    size: ClassVar[Optimize]

class Cancel:
    def request(self) -> None: ...
    def reset(self) -> None: ...
    def is_requested(self) -> bool: ...

class _ReadOptions(TypedDict, total=False):
    format: str
    alphabet: str | Sequence[str]
    search: bool
    bytes: bool
    and_also: str | Sequence[str]
    and_not: str | Sequence[str]
    split_commas: bool
    index: int
    fourth_column: str
    max_memory: int
    ignore_case: bool
    fixed_strings: bool
    word_regexp: bool
    dialect: str
    rule: str
    epsilon: str
    max_depth: int
    cancel: Cancel

class _Options(TypedDict, total=False):
    complement: bool
    construction: Construction | Literal["auto", "one-way", "two-way", "compact"]
    engine: Engine | Literal["auto", "dfa", "lazy", "bits", "machine", "sparse", "walk"]
    backend: Backend | Literal["auto", "jit", "interpreter"]
    max_memory: int
    guess_bits: int
    optimize: Optimize | Literal["speed", "size"]
    shared_verdict: bool
    calls: str | Sequence[str]
    halting: bool
    max_states: int
    deterministic: bool
    two_way: bool
    cancel: Cancel

class Error(Exception):
    cause: str
    position: tuple[str, int, int]

class Cancelled(Error): ...

class Automaton:
    def warnings(self) -> list[str]: ...
    def to_2nfa(self) -> str: ...
    def _repr_svg_(self) -> str | None: ...

class Builder:
    def __init__(self, alphabet: str) -> None: ...
    def add_state(self, name: str = ...) -> int: ...
    def start(self, state: int) -> Builder: ...
    def final(self, state: int) -> Builder: ...
    def transition(self, source: int, letters: str, target: int, move: Move) -> Builder: ...
    def build(self) -> Automaton: ...

class Match(NamedTuple):
    rule: int
    length: int

class Stream:
    def feed(self, chunk: _Text) -> None: ...
    def finish(self) -> Verdict: ...
    def reset(self) -> None: ...
    def settled(self) -> bool: ...
    def decided(self) -> bool: ...

class Recognizer:
    def recognize(self, word: _Text) -> Verdict: ...
    def accepts(self, word: _Text, /) -> bool: ...
    def rejects(self, word: _Text, /) -> bool: ...
    def count_lines(self, text: _Text) -> int: ...
    def classify(self, word: _Text) -> int: ...
    def classify_lines(self, text: _Text) -> list[int]: ...
    def longest(self, text: _Text) -> Match: ...
    def viable(self, text: _Text) -> int: ...
    def annotate(self, word: _Text) -> tuple[Verdict, bytes]: ...
    def check(self, word: _Text, bits: ReadableBuffer) -> Verdict: ...
    def stream(self) -> Stream: ...

class Comparison:
    @property
    def holds(self) -> bool: ...
    @property
    def witness(self) -> _Word | None: ...
    def __bool__(self) -> bool: ...

def load(path: _Word | PathLike[str], **options: Unpack[_ReadOptions]) -> Automaton: ...
def parse(text: _Word, name: str = ..., **options: Unpack[_ReadOptions]) -> Automaton: ...
def from_regex(pattern: _Word, **options: Unpack[_ReadOptions]) -> Automaton: ...
def from_rules(rules: Sequence[_Word], **options: Unpack[_ReadOptions]) -> Automaton: ...
def jit(automaton: Automaton, **options: Unpack[_Options]) -> Recognizer: ...
def generate_cpp(automaton: Automaton, name: str, **options: Unpack[_Options]) -> str: ...
def convert(automaton: Automaton, format: str, **options: Unpack[_Options]) -> str: ...
def machine(automaton: Automaton, emit: str = ..., **options: Unpack[_Options]) -> str: ...
def subset(a: Automaton, b: Automaton, **options: Unpack[_Options]) -> Comparison: ...
def equiv(a: Automaton, b: Automaton, **options: Unpack[_Options]) -> Comparison: ...
def words(
    automaton: Automaton, count: int = ..., max_length: int | None = ..., **options: Unpack[_Options]
) -> list[_Word]: ...
