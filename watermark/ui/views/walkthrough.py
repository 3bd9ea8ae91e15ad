"""One sentence taken through the method."""

from dataclasses import dataclass
from html import escape

from watermark.binomial import ones_needed
from watermark.pipeline import Pipeline
from watermark.ui.draft import Draft
from watermark.ui.reading import Reading
from watermark.ui.strings import Strings
from watermark.ui.views.candidates import candidate_table, ranked
from watermark.ui.views.inspector import derivation_html
from watermark.ui.views.markup import bit_html, note, short
from watermark.ui.views.verdict import explanation_html, verdict_html

_CANDIDATES_SHOWN = 4
_TYPICAL_COUNT = 40


@dataclass(frozen=True)
class Walk:
    pipeline: Pipeline
    reading: Reading
    draft: Draft | None = None


def walkthrough_html(walk: Walk, t: Strings) -> str:
    reading, draft, index = walk.reading, walk.draft, _followed_word(walk)
    steps = {
        "hash": derivation_html(reading, index, walk.pipeline, t),
        "count": _chips_html(reading, {}),
    }
    if draft:
        steps["propose"] = _proposals_html(draft, index, t)
        swapped = {change.marked_index: change.swap.original for change in draft.changes}
        steps["swap"] = _chips_html(draft.marked, swapped) + ("" if swapped else note(t.html("walk.no_swap")))
        steps["test"] = _test_html(draft, t)
    items = (
        f"<li><h2>{t.html(f'walk.{name}')}</h2>{note(t.html(f'walk.{name}.text'))}{content}</li>"
        for name, content in steps.items()
    )
    return f"<ol class='walk'>{''.join(items)}</ol>"


def limits_html(t: Strings) -> str:
    cards = (
        f"<section class='card'><h3>{t.html(f'limit.{name}')}</h3>"
        f"{note(t.html(f'limit.{name}.text'))}</section>"
        for name in ("short", "paraphrase", "key")
    )
    heading = f"<h2>{t.html('limits')}</h2>"
    return f"<section class='limits'>{heading}<div class='cards'>{''.join(cards)}</div></section>"


def _followed_word(walk: Walk) -> int:
    """The best word to learn from: swapped, counted and with candidates, as far as there is one."""
    words = walk.reading.fast.words
    chosen, sites = (walk.draft.proposal.chosen, walk.draft.proposal.sites) if walk.draft else ({}, {})
    return max(range(len(words)), key=lambda at: (at > 0, at in chosen, at in sites, words[at].counted))


def _chips_html(reading: Reading, replaced: dict[int, str]) -> str:
    chips = []
    for index, word in enumerate(reading.fast.words):
        old = f"<del>{escape(replaced[index])}</del> " if index in replaced else ""
        style = ("counted" if word.counted else "") + (" swapped" if old else "")
        chips.append(
            f"<li class='{style}'><span>{old}{escape(short(word.text))}</span>"
            f"{bit_html(word.bit, word.counted)}</li>"
        )
    return f"<ul class='chips'>{''.join(chips)}</ul>"


def _proposals_html(draft: Draft, index: int, t: Strings) -> str:
    if index not in draft.proposal.sites:
        return note(t.html("walk.no_candidates"))
    heading = f"<h3>{t.html('candidates', word=short(draft.marking.document.surface(index)))}</h3>"
    return heading + candidate_table(draft, index, ranked(draft, index)[:_CANDIDATES_SHOWN], t)


def _test_html(draft: Draft, t: Strings) -> str:
    detection = draft.marked.fast
    scale = t.html("walk.scale", total=_TYPICAL_COUNT, needed=ones_needed(_TYPICAL_COUNT, detection.alpha))
    return note(f"{verdict_html(detection.verdict, t)} {explanation_html(detection, t)}") + note(scale)
