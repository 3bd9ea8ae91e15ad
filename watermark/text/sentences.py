"""Split text into sentences, with offsets."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

_ABBREVIATIONS = "mr mrs ms dr prof st jr sr vs etc e.g i.e u.s u.k inc ltd co corp no fig approx a.m p.m"
_LINE_END = r"(?:\r\n|\r(?!\n)|\n)"
_HARD_BREAK = re.compile(
    r"[。！？]+[”’」』）]*"
    rf"|{_LINE_END}(?=[ \t]{{0,20}}(?:[\r\n#>|]|[-*+•] |\d{{1,3}}[.)、]))"
    r"|(?m:^#{1,6} [^\r\n]*)"
    r"|\|"
    # Sentences glued together, as in "stocks.Small".
    r"|(?<=[a-z]{2})[.!?](?=[A-Z][a-z])"
)


@cache
def _punkt() -> Any:
    from nltk.tokenize.punkt import PunktParameters, PunktSentenceTokenizer

    parameters = PunktParameters()
    parameters.abbrev_types = set(_ABBREVIATIONS.split())
    return PunktSentenceTokenizer(parameters)


def sentence_spans(text: str) -> Iterator[tuple[int, int]]:
    block_start = 0
    for block_end in [*(match.end() for match in _HARD_BREAK.finditer(text)), len(text)]:
        block = text[block_start:block_end]
        for start, end in _punkt().span_tokenize(block):
            start += len(block[start:end]) - len(block[start:end].lstrip())
            if start < end:
                yield block_start + start, block_start + end
        block_start = block_end
