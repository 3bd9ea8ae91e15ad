"""How many texts each mode of detection gets."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")

# Precise detection of scheme "paper" is tens of times slower than all else, so it takes one text in so many.
ONCE = 4  # where an experiment detects a text once or twice
SWEEP = 20  # where it detects many versions of a text


def modes(scheme: str, items: Sequence[Item], one_in: int) -> Iterator[tuple[str, Sequence[Item]]]:
    yield "fast", items
    if precise := items[: len(items) // one_in] if scheme == "paper" else items:
        yield "precise", precise


def modes_left_out(schemes: Sequence[str], count: int, one_in: int) -> list[str]:
    if "paper" not in schemes or count >= one_in:
        return []
    return [
        f"Precise detection of scheme paper is slow, so here it takes one text in {one_in}, and this run "
        f"has {count}. Give more texts, or raise the limit."
    ]
