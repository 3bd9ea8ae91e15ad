"""A figure's rows as columns of text."""

from collections.abc import Sequence

from watermark.evaluation.estimates import Estimate
from watermark.evaluation.figures import Cell, Row


def columns_of(rows: Sequence[Row]) -> list[str]:
    """In order of appearance, without those that are empty throughout."""
    names = dict.fromkeys(name for row in rows for name in row)
    return [name for name in names if any(row.get(name) is not None for row in rows)]


def value_text(cell: Cell) -> str:
    if isinstance(cell, Estimate):
        return _number(cell.value, cell) + ("%" if cell.percent else "")
    if isinstance(cell, float):
        return f"{round(cell, 3):g}"
    return "" if cell is None else f"{cell:,}" if isinstance(cell, int) else cell


def interval_text(cell: Cell) -> str:
    if not isinstance(cell, Estimate) or cell.low is None or cell.high is None:
        return ""
    dash = " to " if cell.low < 0 else "–"
    return f"{_number(cell.low, cell)}{dash}{_number(cell.high, cell)}"


def _number(number: float, estimate: Estimate) -> str:
    return f"{number * (100 if estimate.percent else 1):,.{estimate.digits}f}"
