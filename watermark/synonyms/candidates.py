"""A word that might be swapped, and the substitutes considered for it."""

from dataclasses import dataclass
from typing import Literal

Source = Literal["table", "bert", "both"]


@dataclass(frozen=True, slots=True)
class Candidate:
    """A score is None when it was never computed. `rejection` names the rule or threshold that it failed."""

    form: str
    source: Source
    rejection: str | None = None
    fit: float | None = None
    s_context: float | None = None
    s_global: float | None = None
    s_word: float | None = None
    # The scorer's estimates that an editor would pass the swap, and that it breaks meaning or grammar.
    good: float | None = None
    broken: float | None = None

    @property
    def risk(self) -> float:
        """What the swap is expected to cost: 1 if awkward, 3 if broken."""
        if self.good is None or self.broken is None:
            return 3.0
        return 1 - self.good + 2 * self.broken


# The candidates of each word that has any, by the word's index.
Sites = dict[int, tuple[Candidate, ...]]
