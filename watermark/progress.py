"""How long work reports on itself."""

from collections.abc import Callable
from typing import Literal

Stage = Literal["loading", "vectors", "scoring", "checking"]

# Called with (stage, done, total) between model calls. Raising from it cancels the work.
Progress = Callable[[Stage, int, int], None]


def quiet(stage: Stage, done: int, total: int) -> None:
    """Report nothing."""
