"""What marking and detection return. Offsets are code points."""

from dataclasses import dataclass, field
from typing import Literal

Verdict = Literal["watermarked", "not_found", "too_short"]
WordStatus = Literal["counted", "first", "out_of_scope", "no_substitute", "repeat"]


@dataclass(frozen=True, slots=True)
class Word:
    """One word of a tested text. The first word has nothing before it, and so no bit."""

    text: str
    start: int
    end: int
    bit: int | None
    counted: bool
    status: WordStatus


@dataclass(frozen=True, slots=True)
class Detection:
    watermarked: bool
    verdict: Verdict
    p_value: float
    z_score: float
    ones: int
    total: int
    mode: str
    alpha: float
    words: tuple[Word, ...] = field(repr=False)


@dataclass(frozen=True, slots=True)
class Swap:
    start: int
    end: int
    original: str
    replacement: str


@dataclass(frozen=True, slots=True)
class Marked:
    """`warning` is set when the mark fell short of its goal."""

    text: str
    original: str
    swaps: tuple[Swap, ...]
    detection: Detection
    warning: str | None


@dataclass(frozen=True, slots=True)
class Passage:
    """A marked stretch of a document. Its p-value is corrected for the search."""

    start: int
    end: int
    p_value: float
