"""The table of swaps."""

from html import escape

from watermark.ui.draft import Change, Draft
from watermark.ui.strings import Strings
from watermark.ui.swap_export import swaps_csv
from watermark.ui.views.markup import button, download_button, evidence_html, note, row, score_html, table

_COLUMNS = ("number", "original", "replacement", "effect", "s_word", "s_sent", "action")


def swaps_html(draft: Draft, t: Strings) -> str:
    heading = f"<h2>{t.html('swaps', count=len(draft.changes))}</h2>"
    if not draft.changes:
        return f"<section class='panel'><header>{heading}</header>{note(t.html('swaps.none'))}</section>"
    export = download_button(t.html("swaps.export"), "swaps.csv", swaps_csv(draft))
    rows = table(
        [t.html(f"column.{c}") for c in _COLUMNS], (_row(draft, c, t) for c in draft.changes), "swaps"
    )
    return (
        f"<section class='panel'><header>{heading}{export}</header>"
        f"{rows}{note(t.html('swaps.key'), 'small')}</section>"
    )


def effect_html(draft: Draft, change: Change, t: Strings) -> str:
    """What the swapped word and the next one added to the count, before and after."""
    before = draft.original.fast.words[change.index :]
    after = draft.marked.fast.words[change.marked_index :]
    return "".join(
        f"<span class='shift'>{t.html(name)} {evidence_html(old)} → {evidence_html(new)}</span>"
        for name, old, new in zip(("effect.this", "effect.next"), before, after, strict=False)
    )


def _row(draft: Draft, change: Change, t: Strings) -> str:
    plan, swap = draft.marking.plan, change.swap
    cells = [str(change.number), escape(swap.original), f"<b>{escape(swap.replacement)}</b>"]
    if (candidate := plan.chosen.get(change.index)) is None:
        return row([*cells, t.html("effect.article"), "", "", ""])
    scores = (candidate.s_word, plan.s_sent.get((change.index, candidate.form)))
    actions = button(t.html("inspect"), "reveal", index=change.marked_index)
    actions += button(t.html("revert"), "submit", index=change.index)
    return row([*cells, effect_html(draft, change, t), *(score_html(score, t) for score in scores), actions])
