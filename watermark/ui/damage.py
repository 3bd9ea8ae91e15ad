"""What an edit or an attack did to a marked text."""

from dataclasses import dataclass
from functools import cached_property

from watermark.evaluation.attacks import Attacked
from watermark.ui.alignment import common_words
from watermark.ui.reading import Reading


@dataclass(frozen=True)
class Damage:
    """`attack` is None for edits by hand. `similarity` needs a model, so it follows later."""

    before: Reading
    after: Reading
    meteor: float
    attack: Attacked | None = None
    similarity: float | None = None

    @cached_property
    def kept(self) -> dict[int, int]:
        """The index before of each word that is still there, by its index after."""
        return common_words(self.before.forms, self.after.forms)

    @cached_property
    def removed(self) -> set[int]:
        return set(range(len(self.before.forms))) - set(self.kept.values())

    @cached_property
    def added(self) -> set[int]:
        return set(range(len(self.after.forms))) - set(self.kept)

    @cached_property
    def flipped(self) -> dict[int, int]:
        """The part of `kept` that was counted and still is, but with the other bit."""
        old, new = self.before.fast.words, self.after.fast.words
        return {
            after: before
            for after, before in self.kept.items()
            if old[before].counted and new[after].counted and old[before].bit != new[after].bit
        }
