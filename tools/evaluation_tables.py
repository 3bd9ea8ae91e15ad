"""Print the figures of `watermark evaluate` as Markdown tables.

    python -m tools.evaluation_tables report.json [more.json ...]

Rows of several reports go into one table for each experiment.
"""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from watermark.evaluation.estimates import Estimate
from watermark.evaluation.experiments import EXPERIMENTS
from watermark.evaluation.figures import Cell, Row
from watermark.evaluation.report.tables import columns_of, interval_text, value_text

Result = dict[str, Any]

_SWEPT = ("Probability", "Words", "Characters")
_MEASURES = ("Changed", "F1", "Z", "Found, p ≤ 0.01", "Similarity", "METEOR", "The paper")


def markdown(reports: list[dict[str, Any]]) -> str:
    results = [result for report in reports for result in report["results"]]
    blocks = [_table([dict(report["about"]) for report in reports])]
    for name in EXPERIMENTS:
        if own := [result for result in results if result["experiment"] == name]:
            blocks += _section(sorted(own, key=lambda result: result["language"]))
    return "\n\n".join(blocks) + "\n"


def _section(results: list[Result]) -> Iterator[str]:
    yield f"## {results[0]['heading']}"
    if rows := [row for result in results if result["figure"] for row in _rows(result)]:
        yield _table(_sideways(rows) if any(name in rows[0] for name in _SWEPT) else rows)
    notes = (f"- {result['language']}: {note}" for result in results for note in _notes(result))
    if listed := "\n".join(dict.fromkeys(notes)):
        yield listed


def _notes(result: Result) -> Iterator[str]:
    figure = result["figure"]
    yield from (f"not run. {reason}" for reason in (figure["not_run"] if figure else [result["not_run"]]))
    if figure:
        yield from (model for model in figure["models"] if " by " in model and "similarity" not in model)


def _rows(result: Result) -> Iterator[Row]:
    for row in result["figure"]["rows"]:
        cells = {name: Estimate(**cell) if isinstance(cell, dict) else cell for name, cell in row.items()}
        yield {"Language": result["language"], **cells}


def _sideways(rows: list[Row]) -> list[Row]:
    """A column for each probability or length, and a row for each measure."""
    turned: dict[tuple[Cell, ...], Row] = {}
    for row in rows:
        step = next(value_text(row[name]) for name in _SWEPT if name in row)
        for measure in _MEASURES:
            if row.get(measure) is not None and (measure != "Changed" or row["Mode"] == "fast"):
                labels: Row = {name: row[name] for name in ("Language", "Scheme", "Mode", "Texts")}
                labels["Measure"] = measure
                turned.setdefault(tuple(labels.values()), labels)[step] = row[measure]
    return list(turned.values())


def _table(rows: list[Row]) -> str:
    columns = columns_of(rows)
    body = [[_text(row.get(column)) for column in columns] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in [columns, ["---"] * len(columns), *body])


def _text(cell: Cell) -> str:
    """Only rates keep their interval, to keep the tables narrow."""
    interval = f" ({interval_text(cell)})" if isinstance(cell, Estimate) and cell.percent else ""
    return value_text(cell).replace("|", "\\|") + interval


def main() -> None:
    parser = argparse.ArgumentParser(description="Print evaluation reports as Markdown tables.")
    parser.add_argument("reports", nargs="+", type=Path, help="the JSON beside each HTML report")
    paths = parser.parse_args().reports
    print(markdown([json.loads(path.read_text(encoding="utf-8")) for path in paths]), end="")


if __name__ == "__main__":
    main()
