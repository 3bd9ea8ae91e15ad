"""Split text into the words that carry bits.

Frozen with scheme v1; docs/scheme-v1.md is the specification.
"""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

import regex

from watermark.text.folding import fold_with_offsets
from watermark.text.segmenter import segment

HAN = "\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af"
_LETTER = rf"[^\P{{L}}{HAN}]"
_LETTERS = rf"{_LETTER}(?:{_LETTER}|\p{{M}})*+"

# Markup that a renderer hides holds no words, so Markdown and its rendered copy hash alike.
_SCANNER = regex.compile(
    r"(?:https?://|www\.)[!#-&(*-;=?-Z^-~]++"
    r"|\]\([^()]{0,500}+\)"
    r"|</?[a-z][^<>]{0,500}+>"
    r"|&[a-z]{2,8};"
    r"|```[a-z]++"
    rf"|(?P<han>[{HAN}]++(?:[\s*_]++[{HAN}]++)*+)"
    rf"|(?P<word>{_LETTERS}(?:'{_LETTERS})*+)"
)
_HAN_CHARACTER = regex.compile(f"[{HAN}]")


class Token(NamedTuple):
    """A word's place in the text, and the folded form that is looked up and hashed."""

    start: int
    end: int
    form: str


def is_han(form: str) -> bool:
    return _HAN_CHARACTER.match(form) is not None


def split_words(text: str) -> list[Token]:
    folded, offsets = fold_with_offsets(text)
    return [Token(offsets[first], offsets[last] + 1, form) for first, last, form in _scan(folded)]


def _scan(folded: str) -> Iterator[tuple[int, int, str]]:
    for match in _SCANNER.finditer(folded):
        kind = match.lastgroup
        if kind == "word":
            yield match.start(), match.end() - 1, unicodedata.normalize("NFKC", match[0])
        elif kind == "han":
            # Re-wrapping breaks Chinese lines inside words, so a run is segmented without its spaces.
            places = [place for place in range(*match.span()) if folded[place] >= "\u3400"]
            used = 0
            for form in segment("".join(folded[place] for place in places)):
                yield places[used], places[used + len(form) - 1], form
                used += len(form)
