"""Every substitute considered for one word, with its scores and its fate."""

from collections.abc import Sequence
from html import escape

from watermark.encoding import listed_words
from watermark.synonyms.candidates import Candidate
from watermark.ui.draft import Draft
from watermark.ui.reasons import candidate_bit, outcome_of, why_no_candidates
from watermark.ui.strings import Strings
from watermark.ui.views.markup import bit_html, button, note, row, score_html, short, table
from watermark.ui.views.swaps import effect_html

_SCORES = ("s_context", "s_global", "s_word", "s_sent", "fit", "risk")


def candidates_html(draft: Draft, index: int, t: Strings) -> str:
    document = draft.marking.document
    word = short(document.surface(index))
    heading = f"<h3>{t.html('candidates', word=word)}</h3>"
    change = next((change for change in draft.changes if change.index == index), None)
    if change and index not in draft.marking.plan.chosen:
        return heading + note(t.html("word.article"))
    if index not in draft.proposal.sites:
        part = t(f"pos.{document.places[index].part_of_speech}")
        return heading + note(t.html(why_no_candidates(draft, index), part=part))
    if change:
        revert = button(t.html("revert.to", word=word), "submit", index=index)
        heading += f"<p class='effect'>{effect_html(draft, change, t)}{revert}</p>"
    rows = candidate_table(draft, index, ranked(draft, index), t, editable=True)
    return heading + rows + note(t.html("candidates.key"), "small")


def ranked(draft: Draft, index: int) -> list[Candidate]:
    """The marker's choice first, in an order that revising does not disturb."""
    winner = draft.proposal.chosen.get(index)
    return sorted(draft.proposal.sites[index], key=lambda c: winner is None or c.form != winner.form)


def candidate_table(
    draft: Draft, index: int, candidates: Sequence[Candidate], t: Strings, *, editable: bool = False
) -> str:
    headings = [t.html(f"column.{name}") for name in ("candidate", "source", "bit", *_SCORES, "outcome")]
    return table(headings, (_row(draft, index, c, t, editable) for c in candidates), "candidates")


def _row(draft: Draft, index: int, candidate: Candidate, t: Strings, editable: bool) -> str:
    chosen = draft.marking.plan.chosen.get(index)
    in_use = chosen is not None and chosen.form == candidate.form
    name = f"<span>{escape(candidate.form)}</span>"
    if editable and not in_use and draft.can_write(index, candidate):
        name += button(t.html("use"), "submit", index=index, form=candidate.form)
    counts = draft.pipeline.scheme != "v1" or candidate.form in listed_words()
    scores = (
        candidate.s_context,
        candidate.s_global,
        candidate.s_word,
        draft.proposal.s_sent.get((index, candidate.form)),
        candidate.fit,
        None if candidate.good is None else candidate.risk,
    )
    cells = [
        f"<div class='choice'>{name}</div>",
        t.html(f"source.{candidate.source}"),
        bit_html(candidate_bit(draft, index, candidate.form), counts),
        *(score_html(score, t) for score in scores),
        t.html(outcome_of(draft, index, candidate)),
    ]
    return row(cells, "in-use" if in_use else "rejected" if candidate.rejection else "")
