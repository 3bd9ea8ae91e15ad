"""Fold away what ordinary handling changes: case, width, quotes, invisible characters, script.

Frozen with scheme v1; docs/scheme-v1.md is the specification.
"""

import re
import unicodedata
from array import array
from collections.abc import Sequence
from functools import cache, lru_cache

from watermark.resources import data_lines

_INVISIBLE = re.compile(
    "[\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]"
)
_APOSTROPHES = "\u2018\u2019\u201b\u02bc\u00b4\u2032"


@cache
def simplified_forms() -> dict[str, str]:
    return {line[0]: line[1] for line in data_lines("traditional.txt")}


@lru_cache(maxsize=1 << 15)
def _fold_character(character: str) -> str:
    if character in _APOSTROPHES:
        return "'"
    if _INVISIBLE.match(character):
        return ""
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", character).casefold())
    return "".join(simplified_forms().get(part, part) for part in folded)


# Taiwan writes the particle 着 as 著, which Simplified text keeps only in words such as 显著 and 著名.
_PARTICLE_ZHE = re.compile("(?<![显卓昭编原名巨专论土译])著(?![名作称述者])")


def fold_with_offsets(text: str) -> tuple[str, Sequence[int]]:
    """The folded text, and for each of its characters the offset it came from."""
    if text.isascii():
        return text.lower(), range(len(text))
    parts = list(map(_fold_character, text))
    offsets = array("l", (offset for offset, part in enumerate(parts) for _ in part))
    return _PARTICLE_ZHE.sub("着", "".join(parts)), offsets


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", fold_with_offsets(text)[0])
