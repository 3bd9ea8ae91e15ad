"""Word deletion. As in the paper, numbers and symbols count as words."""

from collections.abc import Iterator, Sequence

import regex

from watermark.text.document import Document
from watermark.text.words import is_han

_NUMBER_OR_SYMBOL = regex.compile(r"\w+(?:[.,]\d+)*|(?=\S)\X")


class Deletion:
    label = "random deletion of words and symbols"

    def __init__(self, document: Document) -> None:
        self._text = document.text
        self._spans = list(_spans(document))
        self.targets = range(len(self._spans))

    def prepare(self, picked: Sequence[int]) -> None:
        """Deleting needs no model."""

    def edited(self, picked: Sequence[int]) -> str:
        if not picked:
            return self._text
        deleted = set(picked)
        parts: list[str] = []
        gaps: list[str] = []
        position = 0
        for number, (start, end) in enumerate(self._spans):
            gaps.append(self._text[position:start])
            position = end
            if number not in deleted:
                word = self._text[start:end]
                parts += [_joint(parts[-1], gaps, word) if parts else gaps[0], word]
                gaps = []
        return "".join([*parts, self._text[position:]]) if parts else ""


def _spans(document: Document) -> Iterator[tuple[int, int]]:
    position = 0
    for token in document.tokens:
        yield from (
            match.span() for match in _NUMBER_OR_SYMBOL.finditer(document.text, position, token.start)
        )
        yield max(position, token.start), token.end
        position = token.end
    yield from (match.span() for match in _NUMBER_OR_SYMBOL.finditer(document.text, position))


def _joint(before: str, gaps: list[str], after: str) -> str:
    """The space to leave between two survivors: line breaks stay, and words do not run together."""
    if len(gaps) == 1:
        return gaps[0]
    widest = max(gaps, key=lambda gap: (gap.count("\n"), len(gap)))
    if "\n" in widest:
        return widest
    if not after[:1].isalnum():
        return gaps[-1]
    would_fuse = before[-1:].isalnum() and not is_han(before) and not is_han(after)
    return widest or (" " if would_fuse else "")
