"""Chinese: tags, Traditional spellings, and word boundaries."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from watermark.resources import data_lines
from watermark.text.folding import fold, simplified_forms
from watermark.text.segmenter import dictionary_tags, segment
from watermark.text.words import HAN

_FUNCTION_WORDS = frozenset(" ".join(data_lines("zh/function_words.txt")).split())
_GUARDED = frozenset(" ".join(data_lines("zh/guarded.txt")).split())
_NEGATION = re.compile("[不没未非无勿莫否]")
_NUMBER = re.compile("[零一二两三四五六七八九十百千万亿半几]+[个次天年月日周岁倍片粒克升种位成分]?")
_WORD = re.compile(f"[{HAN}]+")
# Set words in which the negating character negates nothing in the sentence.
_NOT_NEGATIONS = frozenset(" ".join(data_lines("zh/not_negations.txt")).split())

_PROPER_TAGS = ("nr", "ns", "nt", "nz")
_PARTS = {
    "noun": "nstf",
    "verb": "v",
    "adjective": "abz",
    "adverb": "d",
    "pronoun": "r",
    "preposition": "p",
    "conjunction": "c",
    "particle": "uy",
    "numeral": "mq",
}
_PART_OF_INITIAL = {initial: part for part, initials in _PARTS.items() for initial in initials}


@cache
def _converter(standard: str) -> Any:
    from opencc import OpenCC

    return OpenCC(standard)


@lru_cache(maxsize=256)
def _traditional_standard(text: str) -> str | None:
    """The OpenCC standard that spells `text` best, or None if it is Simplified."""
    characters = "".join(_WORD.findall(text))
    if not any(character in simplified_forms() for character in characters):
        return None
    simplified = fold(characters)

    def differences(standard: str | None) -> int:
        spelled = _converter(standard).convert(simplified) if standard else simplified
        return sum(ours != theirs for ours, theirs in zip(spelled, characters, strict=False))

    return min(("s2tw", "s2hk", "s2t", None), key=differences)


@lru_cache(maxsize=1024)
def _same_in_both_scripts(text: str) -> bool:
    characters = "".join(_WORD.findall(text))
    return _converter("s2tw").convert(characters) == characters


class Chinese:
    code = "zh"

    def __init__(self) -> None:
        self.excluded_pos: dict[str, tuple[str, ...]] = {
            "v1": ("proper_noun",),
            "paper": ("particle", "proper_noun", "numeral"),
        }

    def is_word(self, form: str) -> bool:
        return _WORD.fullmatch(form) is not None

    def tags(self, words: Sequence[str]) -> list[str]:
        return [dictionary_tags().get(word, "x") for word in words]

    def part_of_speech(self, tag: str) -> str:
        return "proper_noun" if tag.startswith(_PROPER_TAGS) else _PART_OF_INITIAL.get(tag[0], "other")

    def is_guarded(self, form: str) -> bool:
        negates = _NEGATION.search(form) is not None and form not in _NOT_NEGATIONS
        return negates or form in _GUARDED or _NUMBER.fullmatch(form) is not None

    def is_function_word(self, form: str) -> bool:
        return form in _FUNCTION_WORDS

    def stem(self, form: str) -> str:
        return form

    def write(self, form: str, original: str, surroundings: str) -> str | None:
        standard = _traditional_standard(surroundings)
        if standard is None and not _same_in_both_scripts(form) and _same_in_both_scripts(surroundings):
            return None
        spelled = _converter(standard).convert(form) if standard else form
        return spelled if fold(spelled) == form else None

    def stays_apart(self, before: Sequence[str], form: str, after: Sequence[str]) -> bool:
        words = [*before, form, *after]
        return list(segment("".join(words))) == words

    def agreeing(self, previous: str, form: str) -> str:
        return previous
