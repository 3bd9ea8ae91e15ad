"""CSV as spreadsheets save it: any common delimiter, and perhaps a title above the header."""

import json
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from watermark.cli.batch.csv_rows import Row, read_rows, written_cells, written_like
from watermark.cli.batch.records import Record, Source
from watermark.errors import WatermarkError

_DELIMITERS = ",;\t|"
_HEADER_WITHIN_ROWS = 20


class _Header(NamedTuple):
    line: int
    delimiter: str
    names: list[str]

    def columns_called(self, field: str) -> list[int]:
        exact = [column for column, name in enumerate(self.names) if name == field]
        return exact or [
            c for c, name in enumerate(self.names) if name.casefold() == field.strip().casefold()
        ]


class CsvTable:
    def __init__(self, source: Source, field: str, adds: Sequence[str]) -> None:
        self._source = source
        self._header = _find_header(source, field)
        self._column, *others = self._header.columns_called(field)
        if others:
            raise WatermarkError(f"{source.name} has several columns called {field!r}. Rename all but one.")
        self._adds = adds
        self._new_names = [name for name in adds if name not in self._header.names]

    def records(self) -> Iterator[Record]:
        for row in read_rows(self._source.lines(), self._header.delimiter):
            if row.line < self._header.line or (row.values is not None and not "".join(row.values).strip()):
                yield Record(row.line, row.raw)
            elif row.line == self._header.line:
                yield Record(
                    row.line, self.with_added(Record(row.line, row.raw, parts=row.values), self._adds)
                )
            elif problem := self._problem_with(row):
                yield Record(row.line, row.raw, problem=problem)
            elif row.values is not None:
                yield Record(row.line, row.raw, row.values[self._column], parts=row.values)

    def with_text(self, record: Record, text: str) -> str:
        cells, line_end = written_cells(record.raw, record.parts)
        cells[self._column] = written_like(cells[self._column], text, self._header.delimiter)
        return self._header.delimiter.join(cells) + line_end

    def with_added(self, record: Record, values: Sequence[Any]) -> str:
        cells, line_end = written_cells(record.raw, record.parts)
        _, delimiter, names = self._header
        cells += [""] * (len(names) - len(cells))
        cells[len(names) : len(names)] = [""] * len(self._new_names)
        for name, value in zip(self._adds, values, strict=True):
            spelled = value if isinstance(value, str) else json.dumps(value)
            cells[[*names, *self._new_names].index(name)] = written_like("", spelled, delimiter)
        return delimiter.join(cells) + line_end

    def _problem_with(self, row: Row) -> str | None:
        if row.values is None:
            return "Its quotes do not pair up."
        width = len(self._header.names)
        # Some programs leave out empty cells at the end of a row, and some add them.
        if len(row.values) <= self._column or "".join(row.values[width:]).strip():
            return (
                f"It has {len(row.values)} of the header's {width} columns. Check its quotes and delimiters."
            )
        return self._source.damage_in(row.raw)


def _find_header(source: Source, field: str) -> _Header:
    """The first row that names the field, split by the delimiter that gives it the most columns."""
    rows = [
        _Header(row.line, delimiter, [value.strip() for value in row.values])
        for delimiter in _DELIMITERS
        for row in list(islice(read_rows(source.lines(), delimiter), _HEADER_WITHIN_ROWS))
        if row.values
    ]
    rows.sort(key=lambda row: (row.line, -len(row.names)))
    if header := next((row for row in rows if row.columns_called(field)), None):
        return header
    seen = f"Its first row has: {', '.join(rows[0].names)[:200]}" if rows else "It is empty"
    raise WatermarkError(
        f"{source.name} has no column {field!r}. {seen}. "
        "Give --field a column of a CSV file with a header, or a field of a JSON Lines file."
    )
