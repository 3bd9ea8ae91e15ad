"""What every attack has in common."""

from collections.abc import Sequence
from typing import Protocol


class Attacker(Protocol):
    # Names the model or service, and the pivot language.
    label: str
    # The numbers of the words or sentences that chance may pick.
    targets: range

    def prepare(self, picked: Sequence[int]) -> None:
        """Do the slow work for these targets."""

    def edited(self, picked: Sequence[int]) -> str:
        """The text with some of the prepared targets attacked."""
