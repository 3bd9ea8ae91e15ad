"""A text with its words coloured by their bits."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

from watermark.ui.reading import Reading
from watermark.ui.strings import Strings
from watermark.ui.uploads import as_typed

_PARAGRAPH_BREAK = re.compile(r"\n(?:[ \t]*\n)+")
# A browser lays out no more rows than this in reasonable time.
_MAX_PARAGRAPHS = 500


@dataclass(frozen=True)
class Pane:
    """`numbers` pairs swaps across panes and `styles` adds a CSS class; both are by word index."""

    side: str
    reading: Reading
    heading: str
    numbers: Mapping[int, int] = field(default_factory=dict)
    styles: Mapping[int, str] = field(default_factory=dict)
    shaded: Sequence[tuple[int, int]] = ()


def panes_html(panes: Sequence[Pane], t: Strings, *, inspectable: bool = True) -> str:
    """Side by side in one scrolling frame, with matching paragraphs level."""
    paragraphs = [_PARAGRAPH_BREAK.split(_words_html(pane), _MAX_PARAGRAPHS) for pane in panes]
    columns = []
    for pane, parts in zip(panes, paragraphs, strict=True):
        body = "".join(f"<p>{part}</p>" for part in parts)
        name = t.html("pane.keys" if inspectable else "pane.plain", name=t(f"series.{pane.side}"))
        columns.append(
            f"<section class='pane'><header>{pane.heading}</header>"
            f"<div class='words' role='group' tabindex='0' "
            f"data-side='{pane.side}' aria-label='{name}'>{body}</div></section>"
        )
    style = f"--panes:{len(panes)};--paragraphs:{max(map(len, paragraphs))}"
    return (
        f"<div class='panes{' inspectable' if inspectable else ''}' style='{style}'>{''.join(columns)}</div>"
    )


def legend_html(t: Strings, *extra: str) -> str:
    samples = {
        "one": "class='b1'",
        "zero": "class='b0'",
        "precise": "class='precise'",
        "swap": "data-swap='1'",
        "shaded": "class='shaded'",
        "removed": "class='removed'",
        "added": "class='added'",
        "flipped": "class='flipped'",
    }
    items = [
        f"<li><span class='words'><i {samples[name]}>{t.html('legend.word')}</i></span> "
        f"{t.html(f'legend.{name}')}</li>"
        for name in ("one", "zero", *extra)
    ]
    return f"<ul class='legend'>{''.join(items)}<li>{t.html('legend.plain')}</li></ul>"


def _words_html(pane: Pane) -> str:
    """Every word is an <i>, so that its place among them is its index and long texts stay light."""
    text, parts, position = pane.reading.text, [], 0
    shaded = _shaded_words(pane)
    for index, word in enumerate(pane.reading.fast.words):
        gap = escape(as_typed(text[position : word.start]))
        if index in shaded and index - 1 in shaded and "\n" not in gap and gap:
            gap = f"<span class='shaded'>{gap}</span>"
        styles = [*_styles(pane, index), *(["shaded"] if index in shaded else [])]
        attributes = f" class='{' '.join(styles)}'" if styles else ""
        if index in pane.numbers:
            attributes += f" data-swap='{pane.numbers[index]}'"
        # A Chinese word may span a blank line, which must not be taken for the end of a paragraph.
        shown = escape(as_typed(text[max(position, word.start) : word.end])).replace("\n", "&#10;")
        parts.append(f"{gap}<i{attributes}>{shown}</i>")
        position = max(position, word.end)
    return "".join(parts) + escape(as_typed(text[position:]))


def _styles(pane: Pane, index: int) -> list[str]:
    word, precise = pane.reading.fast.words[index], pane.reading.precise
    in_precise = precise is not None and precise.words[index].counted
    styles = [f"b{word.bit}"] if word.counted or in_precise else []
    return [*styles, *(["precise"] if in_precise else []), *filter(None, [pane.styles.get(index)])]


def _shaded_words(pane: Pane) -> set[int]:
    words = enumerate(pane.reading.fast.words) if pane.shaded else ()
    return {index for index, word in words if any(start <= word.start < end for start, end in pane.shaded)}
