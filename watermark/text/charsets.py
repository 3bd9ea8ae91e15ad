"""Choose among encodings by how likely each reading is as English or Chinese.

General detectors weigh a hundred encodings, and misread English with a few curly quotes or one short
Chinese sentence. Knowing the two languages makes a likelihood test both sharper and able to say "unsure".
"""

import math
from collections import Counter
from functools import cache
from typing import NamedTuple

import regex

from watermark.text.folding import simplified_forms

ENCODING_NAMES = {
    "utf-8": "UTF-8",
    "cp1252": "Windows-1252",
    "gb18030": "GB18030",
    "cp950": "Big5",
    "utf-16-le": "UTF-16LE",
    "utf-16-be": "UTF-16BE",
    "mac-roman": "Mac-Roman",
    "cp850": "CP850",
}
# Too rare to be chosen unasked, but one that reads far better than the rest casts doubt on them.
_RARE = ("mac-roman", "cp850")
_RARE_COST = 5.5

# Costs are negative log-probabilities of one character, in nats.
_ASCII_COST = 3.0
_STRANGE_COST = 16.0
_COSTS = {
    **dict.fromkeys("¡¿ªº¹¶¢†‡‰‹›‚„¬´\u00ad", 9.0),
    **dict.fromkeys("ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŒŠŽŸÐÞðþÿýšž", 8.0),
    **dict.fromkeys("àáâãäåæçèêëìíîïñòóôõöøùúûüßœ²³¼½¾µ§¥±×÷«»·‧", 6.0),
    **dict.fromkeys("é£€°©®™•\u00a0\u3000《》〈〉「」『』【】（）；：？！～％．－／", 5.0),
    **dict.fromkeys("‘’“”–—…，。、\t\r\n", _ASCII_COST),
}
# What a wrong single-byte reading looks like: "donÕt", "Ã©", or a row of accented letters.
_GARBLED = regex.compile(r"(?<=[a-z])[À-ÖØ-Þ]|[ÂÃ][\xa0-\xbf]|(?<=[\xa1-\xff]{2})[\xa1-\xff]")
_DECISIVE = math.log(100)
_MAX_STRANGE_SHARE = 0.3


class _Reading(NamedTuple):
    cost: float
    encoding: str
    text: str
    plausible: bool


def likely_encodings(sample: bytes) -> list[str]:
    """The encodings that the sample could well be in, best first: one if it is clear, none if it is junk."""
    readings = sorted(_read(sample, encoding) for encoding in ENCODING_NAMES)
    best, *others = (reading for reading in readings if reading.encoding not in _RARE)
    if readings[0].encoding in _RARE and readings[0].plausible:
        return [readings[0].encoding, best.encoding]
    if not best.plausible:
        return []
    rivals = [r for r in others if r.cost - best.cost < _DECISIVE and r.text != best.text]
    return [reading.encoding for reading in (best, *rivals)]


def _read(sample: bytes, encoding: str) -> _Reading:
    text = sample.decode(encoding, "replace")
    counts = Counter(_GARBLED.sub("\ufffd", text))
    cost = sum(_cost(character) * count for character, count in counts.items())
    return _Reading(cost + _RARE_COST * (encoding in _RARE), encoding, text, _is_plausible(counts, encoding))


def _is_plausible(counts: Counter[str], encoding: str) -> bool:
    # Plain ASCII reads the same in all but UTF-16, so only there does it speak for the encoding.
    telling = {
        character: count
        for character, count in counts.items()
        if encoding.startswith("utf-16") or not (" " <= character <= "~" or character in "\t\r\n")
    }
    if encoding == "utf-8":
        # Valid UTF-8 seldom comes about by chance: with a few bad bytes it is damaged, not something else.
        return 2 * (counts["\ufffd"] + counts["\0"]) <= sum(telling.values())
    strange = sum(count for character, count in telling.items() if _cost(character) >= _STRANGE_COST)
    return strange <= _MAX_STRANGE_SHARE * sum(telling.values())


def _cost(character: str) -> float:
    if " " <= character <= "~":
        return _ASCII_COST
    if character in _COSTS:
        return _COSTS[character]
    return _han_costs().get(simplified_forms().get(character, character), _STRANGE_COST)


@cache
def _han_costs() -> dict[str, float]:
    from wordfreq import get_frequency_dict

    shares: dict[str, float] = {}
    for word, frequency in get_frequency_dict("zh", "small").items():
        for character in word:
            if "\u4e00" <= character <= "\u9fff":
                shares[character] = shares.get(character, 0) + frequency
    total = sum(shares.values())
    return {character: math.log(total / share) for character, share in shares.items()}
