"""Write chosen words into the original string. No other character changes."""

from collections.abc import Iterable, Mapping

from watermark.results import Swap
from watermark.text.document import Document


def swaps_for(document: Document, chosen: Mapping[int, str]) -> tuple[Swap, ...]:
    """The swaps that put each chosen form at its word's index, with a/an repaired."""
    swaps = []
    for index, form in sorted(chosen.items()):
        language = document.language(index)
        replacement = language.write(form, document.surface(index), document.surroundings(index))
        assert replacement is not None
        article = language.agreeing(document.form(index - 1), form)
        if article != document.form(index - 1):
            if document.surface(index - 1)[0].isupper():
                article = article.upper() if replacement.isupper() else article.capitalize()
            swaps.append(_swap(document, index - 1, article))
        swaps.append(_swap(document, index, replacement))
    return tuple(swaps)


def _swap(document: Document, index: int, replacement: str) -> Swap:
    token = document.tokens[index]
    return Swap(token.start, token.end, document.surface(index), replacement)


def apply_swaps(text: str, swaps: Iterable[Swap]) -> str:
    parts, position = [], 0
    for swap in swaps:
        parts += [text[position : swap.start], swap.replacement]
        position = swap.end
    return "".join([*parts, text[position:]])
