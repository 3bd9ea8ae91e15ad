"""Why the marker left a word alone, and why each candidate won or lost. Each reason names a message."""

from watermark.encoding import keyed_bit, pair_seed
from watermark.lattice import Lattice
from watermark.strengths import STRENGTHS
from watermark.synonyms.candidates import Candidate
from watermark.synonyms.table import synonym_table
from watermark.synonyms.word_rules import objection_to_word
from watermark.ui.draft import Draft


def why_no_candidates(draft: Draft, index: int) -> str:
    document, pipeline = draft.marking.document, draft.pipeline
    if objection := objection_to_word(document, index, pipeline.scheme, pipeline.settings.excluded_pos):
        return f"word.{objection}"
    if pipeline.scheme == "paper":
        return "word.first" if index == 0 else "word.already_one"
    if document.form(index) not in synonym_table(document.language(index).code):
        return "word.unlisted"
    return "word.already_marked"


def candidate_bit(draft: Draft, index: int, form: str) -> int | None:
    """The bit that a candidate would have, after the previous word as it now stands."""
    if index == 0:
        return None
    document, chosen = draft.marking.document, draft.marking.plan.chosen
    previous = chosen[index - 1].form if index - 1 in chosen else document.form(index - 1)
    seed = pair_seed(document.language(index).agreeing(previous, form), form)
    return keyed_bit(draft.pipeline.key_bytes, seed)


def outcome_of(draft: Draft, index: int, candidate: Candidate) -> str:
    proposed, current = (plan.chosen.get(index) for plan in (draft.proposal, draft.marking.plan))
    won = proposed is not None and proposed.form == candidate.form
    if current is not None and current.form == candidate.form:
        return f"outcome.won_{draft.pipeline.scheme}" if won else "outcome.yours"
    if won:
        return "outcome.overruled"
    if candidate.rejection:
        return f"rejection.{candidate.rejection}"
    if draft.pipeline.scheme == "paper":
        return "outcome.lower_s_word" if candidate_bit(draft, index, candidate.form) else "outcome.zero"
    return _why_v1_passed_over(draft, index, candidate)


def _why_v1_passed_over(draft: Draft, index: int, candidate: Candidate) -> str:
    document, chosen = draft.marking.document, draft.proposal.chosen
    if candidate.risk > STRENGTHS[draft.pipeline.strength].max_risk:
        return "outcome.floor"
    lattice = Lattice(document, draft.pipeline.key_bytes)
    others = {at: other for at, other in chosen.items() if at != index}
    if lattice.p_value({**others, index: candidate}) >= lattice.p_value(others):
        return "outcome.no_gain"
    if index in chosen:
        return "outcome.rival"
    if any(at in chosen and document.follows_directly(max(at, index)) for at in (index - 1, index + 1)):
        return "outcome.touching"
    return "outcome.price"
