"""What an experiment yields. The report's JSON is these, field by field."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from watermark.evaluation.estimates import Estimate

Cell = str | int | float | Estimate | None
Row = dict[str, Cell]


@dataclass(frozen=True)
class Series:
    """In a heat map, a series is one row: `x` holds its words and `y` their counts."""

    name: str
    x: Sequence[Any]
    y: Sequence[float | Estimate]


@dataclass(frozen=True)
class Chart:
    kind: Literal["lines", "roc", "calibration", "bars", "boxes", "heatmap"]
    title: str
    x_title: str
    y_title: str
    series: list[Series]


@dataclass(frozen=True)
class Figure:
    """`note` says how it was measured, and `paper` what the paper reports."""

    note: str
    paper: str
    models: list[str]
    rows: list[Row]
    charts: list[Chart] = field(default_factory=list)
    not_run: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Result:
    """One experiment in one language. Without a figure, `not_run` is the reason."""

    experiment: str
    heading: str
    language: str
    figure: Figure | None
    not_run: str | None


@dataclass(frozen=True)
class Report:
    about: dict[str, str]
    settings: dict[str, Any]
    results: list[Result]


class NotRun(Exception):
    """An experiment cannot run on these texts with what is set up. The message is the reason."""


def lines(title: str, rows: list[Row], x: str, columns: Sequence[str], by: Sequence[str]) -> Chart:
    """Chart some of a table's columns against another, with a line for each value of the `by` columns."""
    groups: dict[str, list[tuple[Cell, Any]]] = {}
    for row in rows:
        for column in columns:
            name = " ".join([*(str(row[part]) for part in by), *([column] if len(columns) > 1 else [])])
            if row.get(column) is not None:
                groups.setdefault(name, []).append((row[x], row[column]))
    series = [Series(name, [x for x, _ in points], [y for _, y in points]) for name, points in groups.items()]
    return Chart("lines", title, x, columns[0] if len(columns) == 1 else "Score", series)
