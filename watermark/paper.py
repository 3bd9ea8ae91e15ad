"""Scheme "paper": Algorithms 1 and 2 of Yang et al. 2023, word by word."""

from collections.abc import Iterable
from dataclasses import replace

from watermark.encoding import keyed_bit, pair_seed
from watermark.marking import Plan
from watermark.progress import Progress
from watermark.settings import Settings
from watermark.synonyms.candidate_rules import PAPER_RULES, objection_to_candidate
from watermark.synonyms.candidates import Candidate
from watermark.synonyms.finder import GAP_REACH, sentence_query, slot_of, tau_sent, tau_word, with_s_word
from watermark.synonyms.models import Memo, Models
from watermark.synonyms.queries import ContextQuery, GapQuery, Slot
from watermark.synonyms.word_rules import objection_to_word, passes_pos_filter
from watermark.text.document import Document


def paper_scope(document: Document, settings: Settings) -> list[bool]:
    return [
        passes_pos_filter(document, i, "paper", settings.excluded_pos) for i in range(len(document.tokens))
    ]


class PaperMethod:
    def __init__(self, document: Document, settings: Settings, memo: Memo | None, progress: Progress) -> None:
        self._document = document
        self._settings = settings
        self._memo = memo
        self._progress = progress
        self._s_sent: dict[tuple[int, str], float] = {}

    def plan(self, key: bytes) -> Plan:
        """Algorithm 1. Each word is judged in its sentence as the earlier swaps left it."""
        document = self._document
        plan = Plan({}, {}, self._s_sent)
        for index in self._open_words():
            previous = plan.chosen[index - 1].form if index - 1 in plan.chosen else document.form(index - 1)
            if keyed_bit(key, pair_seed(previous, document.form(index))):
                continue
            slot = self._current_slot(index, plan.chosen)
            candidates = self._candidates(index, slot)
            agreeing = document.language(index).agreeing
            ones = (c for c in candidates if keyed_bit(key, pair_seed(agreeing(previous, c.form), c.form)))
            if best := self._first_acceptable(index, slot, ones):
                plan.chosen[index] = best
            if self._memo is not None:
                plan.sites[index] = tuple(self._with_verdict(index, candidate) for candidate in candidates)
        return plan

    def substitutable(self) -> set[int]:
        """Algorithm 2's precise scope: the words whose filtered candidate set is not empty."""
        slots = ((index, slot_of(self._document, index)) for index in self._open_words())
        return {i for i, slot in slots if self._first_acceptable(i, slot, self._candidates(i, slot))}

    def _open_words(self) -> Iterable[int]:
        count = len(self._document.tokens)
        for index in range(1, count):
            if objection_to_word(self._document, index, "paper", self._settings.excluded_pos) is None:
                self._progress("scoring", index, count)
                yield index

    def _models(self, index: int) -> Models:
        memo = {} if self._memo is None else self._memo
        return Models(self._document.language(index), self._settings, memo, self._progress)

    def _current_slot(self, index: int, chosen: dict[int, Candidate]) -> Slot:
        places = self._document.places
        pieces = places[index].sentence.pieces
        for earlier in places[index].sentence.words:
            if earlier in chosen:
                pieces = Slot(pieces, places[earlier].piece).filled(chosen[earlier].form).pieces
        return Slot(pieces, places[index].piece)

    def _candidates(self, index: int, slot: Slot) -> list[Candidate]:
        """BERT's top K, by falling S_word."""
        settings, document, models = self._settings, self._document, self._models(index)
        [gap] = models.gaps([GapQuery(slot.narrowed(GAP_REACH), (), settings.top_k, settings.dropout)])
        s_contexts = models.context_similarities([ContextQuery(slot, form) for form in gap.proposals])
        threshold = tau_word(settings, "paper", document.language(index).code)
        candidates = []
        for form, s_context in zip(gap.proposals, s_contexts, strict=True):
            s_global = models.global_similarity(document.form(index), form)
            candidate = Candidate(form, "bert", fit=gap.fits[form].log_probability, s_global=s_global)
            candidate = with_s_word(candidate, s_context, settings.context_weight)
            too_far = "s_word" if (candidate.s_word or 0) < threshold else None
            rejection = too_far or objection_to_candidate(PAPER_RULES, document, index, form)
            candidates.append(replace(candidate, rejection=rejection))
        return sorted(candidates, key=lambda candidate: -(candidate.s_word or 0))

    def _first_acceptable(self, index: int, slot: Slot, candidates: Iterable[Candidate]) -> Candidate | None:
        """The same winner as filtering them all by S_sent first, for far fewer model calls."""
        for candidate in candidates:
            if candidate.rejection is None:
                query = sentence_query(slot, candidate.form, GAP_REACH)
                [score] = self._models(index).sentence_similarities([query])
                self._s_sent[index, candidate.form] = score
                if score >= tau_sent(self._settings):
                    return candidate
        return None

    def _with_verdict(self, index: int, candidate: Candidate) -> Candidate:
        failed = self._s_sent.get((index, candidate.form), 1.0) < tau_sent(self._settings)
        return replace(candidate, rejection="s_sent") if failed else candidate
