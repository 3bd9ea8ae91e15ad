"""Questions for the models, and their answers. None depends on the key, so all can be kept."""

from dataclasses import dataclass
from typing import NamedTuple


class Slot(NamedTuple):
    """One word of a sentence, given as the pieces that models read."""

    pieces: tuple[str, ...]
    position: int

    @property
    def word(self) -> str:
        return self.pieces[self.position]

    def narrowed(self, reach: int) -> "Slot":
        start = max(0, self.position - reach)
        return Slot(self.pieces[start : self.position + reach + 1], self.position - start)

    def spelled(self, form: str) -> str:
        """`form` with the leading space and the capital of the word it would replace."""
        word = self.word.lstrip()
        return self.word[: -len(word)] + (form.capitalize() if word[0].isupper() else form)

    def filled(self, form: str) -> "Slot":
        return Slot(
            (*self.pieces[: self.position], self.spelled(form), *self.pieces[self.position + 1 :]),
            self.position,
        )

    def text(self) -> str:
        return "".join(self.pieces).strip()


class GapQuery(NamedTuple):
    slot: Slot
    listed: tuple[str, ...]
    top_k: int
    dropout: float


class Fit(NamedTuple):
    """A word's log-probability in the masked gap: the mean over its pieces, if it has several."""

    log_probability: float
    pieces: int


@dataclass(frozen=True, slots=True)
class Gap:
    original: Fit
    entropy: float
    proposals: tuple[str, ...]
    fits: dict[str, Fit]


class ContextQuery(NamedTuple):
    slot: Slot
    form: str


class SentenceQuery(NamedTuple):
    before: str
    after: str
