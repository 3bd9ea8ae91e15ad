"""Split CSV into rows that remember how they were written."""

import csv
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from watermark.cli.batch.records import MAX_LINE


class Row(NamedTuple):
    """`values` is None if the row's quotes are broken."""

    line: int
    raw: str
    values: list[str] | None


def read_rows(lines: Iterator[str], delimiter: str) -> Iterator[Row]:
    csv.field_size_limit(MAX_LINE)
    given_back: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while line := given_back.popleft() if given_back else next(lines, ""):
            taken.append(line)
            yield line

    number = 1
    while True:
        values: list[str] | None
        try:
            values = next(csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True))
        except StopIteration:
            return
        except csv.Error:
            # An unclosed quote swallows the rows after it, so only its own line is given up.
            given_back.extendleft(reversed(taken[1:]))
            del taken[1:]
            values = None
        yield Row(number, "".join(taken), values)
        number += len(taken)
        taken.clear()


def written_cells(raw: str, values: list[str]) -> tuple[list[str], str]:
    """Each cell with its own padding and quotes, and the line end."""
    cells = []
    start = 0
    for value in values:
        end = start
        while raw.startswith(" ", end):
            end += 1
        end += len(value) + (value.count('"') + 2 if raw.startswith('"', end) else 0)
        cells.append(raw[start:end])
        start = end + 1
    return cells, raw[start - 1 :]


def written_like(cell: str, value: str, delimiter: str) -> str:
    """A new value for a cell, with the cell's padding, and with quotes if it had or now needs them."""
    bare = cell.lstrip(" ")
    if (
        bare.startswith('"')
        or value.startswith('"')
        or any(mark in value for mark in (delimiter, "\r", "\n"))
    ):
        value = '"' + value.replace('"', '""') + '"'
    return cell[: len(cell) - len(bare)] + value
