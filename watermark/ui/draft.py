"""A marked text that an editor may revise."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

from watermark.errors import WatermarkError
from watermark.marking import Marking, Plan
from watermark.pipeline import Pipeline
from watermark.results import Swap, Word
from watermark.synonyms.candidate_rules import PAPER_RULES, objection_to_candidate
from watermark.synonyms.candidates import Candidate
from watermark.ui.reading import Reading, unequipped
from watermark.ui.uploads import Upload


@dataclass(frozen=True)
class Change:
    """A swap, with its number in the page and its word's index in each text."""

    number: int
    swap: Swap
    index: int
    marked_index: int


@dataclass(frozen=True)
class Draft:
    pipeline: Pipeline
    marking: Marking
    # What the marker chose, before any revision.
    proposal: Plan
    original: Reading
    marked: Reading
    upload: Upload | None = None

    @classmethod
    def of(cls, text: str, pipeline: Pipeline, upload: Upload | None = None) -> "Draft":
        marking = pipeline.mark(text)
        marked = Reading(marking.marked.text, marking.marked.detection)
        return cls(unequipped(pipeline), marking, marking.plan, Reading.of(text, pipeline), marked, upload)

    def with_precise(self, pipeline: Pipeline) -> "Draft":
        return replace(
            self, original=self.original.with_precise(pipeline), marked=self.marked.with_precise(pipeline)
        )

    def revised(self, index: int, form: str | None) -> "Draft":
        """With a candidate in place of the word at `index`, or with the original word if `form` is None."""
        chosen = {at: candidate for at, candidate in self.marking.plan.chosen.items() if at != index}
        if form is not None:
            chosen[index] = self._offered(index, form)
        marking = self.pipeline.carry_out(self.marking.document, replace(self.proposal, chosen=chosen))
        return replace(self, marking=marking, marked=Reading(marking.marked.text, marking.marked.detection))

    def can_write(self, index: int, candidate: Candidate) -> bool:
        """A candidate names only its first fault, and may also have one that makes it unwritable."""
        if candidate.rejection is None:
            return True
        return objection_to_candidate(PAPER_RULES, self.marking.document, index, candidate.form) is None

    @cached_property
    def changes(self) -> list[Change]:
        """Paired by offset, since a revision can move the boundaries of Chinese words."""
        changes, shift = [], 0
        for number, swap in enumerate(self.marking.marked.swaps, 1):
            index = _word_at(self.original.fast.words, swap.start)
            changes.append(Change(number, swap, index, _word_at(self.marked.fast.words, swap.start + shift)))
            shift += len(swap.replacement) - len(swap.original)
        return changes

    def original_index(self, marked_index: int) -> int:
        offset = self.marked.fast.words[marked_index].start
        for change in self.changes:
            if change.marked_index == marked_index:
                return change.index
            if change.marked_index < marked_index:
                offset -= len(change.swap.replacement) - len(change.swap.original)
        return _word_at(self.original.fast.words, offset)

    def _offered(self, index: int, form: str) -> Candidate:
        for candidate in self.proposal.sites.get(index, ()):
            if candidate.form == form and self.can_write(index, candidate):
                return candidate
        raise WatermarkError(
            "That candidate is not on offer for this word. Click the word again and choose from its list.",
            zh="该候选词不适用于此处。请重新点击这个词，再从列表中选择。",
        )


def _word_at(words: tuple[Word, ...], offset: int) -> int:
    return max(0, bisect_right(words, offset, key=lambda word: word.start) - 1)
