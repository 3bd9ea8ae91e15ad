"""Propose and score substitutes. Nothing here depends on the key."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from watermark.progress import Progress
from watermark.settings import Settings
from watermark.synonyms.candidate_rules import OPEN_RULES, TABLE_RULES, objection_to_candidate
from watermark.synonyms.candidates import Candidate, Sites
from watermark.synonyms.models import Memo, Models
from watermark.synonyms.queries import ContextQuery, Gap, GapQuery, SentenceQuery, Slot
from watermark.synonyms.scorer import judge
from watermark.synonyms.table import synonym_table
from watermark.synonyms.word_rules import objection_to_word
from watermark.text.document import Document

GAP_REACH = 8
_SENTENCE_REACH = 4
_WORDS_PER_STEP = 96
# BERT's own candidates are mostly related words, not synonyms: only the closest earn a second pass.
_OPEN_S_GLOBAL = {"en": 0.75, "zh": 0.9}
_OPEN_PER_WORD = 1

_TAU_WORD = {"v1": {"en": 0.6, "zh": 0.6}, "paper": {"en": 0.8, "zh": 0.75}}
TAU_SENT = 0.8


def tau_word(settings: Settings, scheme: str, language: str) -> float:
    return _TAU_WORD[scheme][language] if settings.tau_word is None else settings.tau_word


def tau_sent(settings: Settings) -> float:
    return TAU_SENT if settings.tau_sent is None else settings.tau_sent


def with_s_word(candidate: Candidate, s_context: float, weight: float) -> Candidate:
    """A pair with no word vectors has only S_context to go on."""
    s_global = s_context if candidate.s_global is None else candidate.s_global
    return replace(candidate, s_context=s_context, s_word=weight * s_context + (1 - weight) * s_global)


def slot_of(document: Document, index: int) -> Slot:
    place = document.places[index]
    return Slot(place.sentence.pieces, place.piece)


def sentence_query(slot: Slot, form: str, reach: int = _SENTENCE_REACH) -> SentenceQuery:
    window = slot.narrowed(reach)
    return SentenceQuery(window.text(), window.filled(form).text())


class Finder:
    """Scheme v1's candidates. Without a memo, it keeps only what marking needs, so a book fits in memory."""

    def __init__(self, document: Document, settings: Settings, memo: Memo | None, progress: Progress) -> None:
        self._document = document
        self._settings = settings
        self._memo = memo
        self._progress = progress

    def sites(self, indices: Iterable[int]) -> Sites:
        sites = {}
        for index, _, candidates in self.measured(indices):
            kept = candidates if self._memo is not None else [c for c in candidates if c.rejection is None]
            sites[index] = tuple(sorted(kept, key=lambda c: (c.rejection is not None, c.risk)))
        return sites

    def measured(self, indices: Iterable[int]) -> Iterator[tuple[int, Gap, list[Candidate]]]:
        open_words = [index for index in indices if self._may_change(index)]
        for done in range(0, len(open_words), _WORDS_PER_STEP):
            self._progress("scoring", done, len(open_words))
            step = open_words[done : done + _WORDS_PER_STEP]
            for language in dict.fromkeys(map(self._document.language, step)):
                models = Models(
                    language, self._settings, {} if self._memo is None else self._memo, self._progress
                )
                yield from self._measure([i for i in step if self._document.language(i) is language], models)

    def _may_change(self, index: int) -> bool:
        language = self._document.places[index].sentence.language
        if language is None or self._document.form(index) not in synonym_table(language.code):
            return False
        return objection_to_word(self._document, index, "v1", self._settings.excluded_pos) is None

    def _listed(self, index: int) -> tuple[str, ...]:
        return tuple(synonym_table(self._document.language(index).code)[self._document.form(index)])

    def _measure(self, indices: Sequence[int], models: Models) -> Iterator[tuple[int, Gap, list[Candidate]]]:
        settings = self._settings
        slots = [slot_of(self._document, index) for index in indices]
        gaps = models.gaps(
            [
                GapQuery(slot.narrowed(GAP_REACH), self._listed(index), settings.top_k, settings.dropout)
                for index, slot in zip(indices, slots, strict=True)
            ]
        )
        proposed = [list(self._propose(index, gap, models)) for index, gap in zip(indices, gaps, strict=True)]
        queries = [
            ContextQuery(slot, candidate.form)
            for slot, candidates in zip(slots, proposed, strict=True)
            for candidate in candidates
            if candidate.rejection is None
        ]
        s_context = iter(models.context_similarities(queries))
        for index, gap, candidates in zip(indices, gaps, proposed, strict=True):
            yield (
                index,
                gap,
                [c if c.rejection else self._score(index, gap, c, next(s_context)) for c in candidates],
            )

    def _propose(self, index: int, gap: Gap, models: Models) -> Iterator[Candidate]:
        document, listed = self._document, self._listed(index)
        s_global = {form: models.global_similarity(document.form(index), form) for form in gap.fits}
        floor, open_places = _OPEN_S_GLOBAL[document.language(index).code], _OPEN_PER_WORD
        for form in sorted(gap.fits, key=lambda form: -(s_global[form] or 0)):
            if form in listed:
                rejection = objection_to_candidate(TABLE_RULES, document, index, form)
            elif (s_global[form] or 0) < floor or not open_places:
                rejection = "s_global"
            else:
                rejection = objection_to_candidate(OPEN_RULES, document, index, form)
                open_places -= rejection is None
            yield Candidate(
                form=form,
                source="bert" if form not in listed else "both" if form in gap.proposals else "table",
                rejection=rejection,
                fit=gap.fits[form].log_probability,
                s_global=s_global[form],
            )

    def _score(self, index: int, gap: Gap, candidate: Candidate, s_context: float) -> Candidate:
        from watermark.synonyms.features import describe

        code = self._document.language(index).code
        candidate = with_s_word(candidate, s_context, self._settings.context_weight)
        good, broken = judge(code, describe(self._document, index, gap, candidate))
        too_far = (candidate.s_word or 0) < tau_word(self._settings, "v1", code)
        return replace(candidate, good=good, broken=broken, rejection="s_word" if too_far else None)
