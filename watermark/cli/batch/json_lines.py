"""JSON Lines. Records are edited in place, since parsing and dumping would respell the other fields."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from watermark.cli.batch.records import Record, Source

_SEPARATORS = re.compile(r"[ \t\r\n{:,]*")
_SPACE = re.compile(r"[ \t\r\n]*")
# Only where a number ends matters, and Python refuses to convert a very long one.
_DECODER = json.JSONDecoder(parse_int=len, strict=False)


class JsonLines:
    def __init__(self, source: Source, field: str, adds: Sequence[str]) -> None:
        self._source = source
        self._field = field
        self._adds = adds

    def records(self) -> Iterator[Record]:
        for line, raw in enumerate(self._source.lines(), 1):
            yield self._parse(line, raw) if raw.strip() else Record(line, raw)

    def with_text(self, record: Record, text: str) -> str:
        return record.raw if text == record.text else self._with_member(record.raw, self._field, text)

    def with_added(self, record: Record, values: Sequence[Any]) -> str:
        raw = record.raw
        new = dict(zip(self._adds, values, strict=True))
        for name in new.keys() & record.parts:
            raw = self._with_member(raw, name, new.pop(name))
        end = raw.rindex("}")
        return f"{raw[:end]}, {json.dumps(new)[1:-1]}{raw[end:]}" if new else raw

    def _parse(self, line: int, raw: str) -> Record:
        if damage := self._source.damage_in(raw):
            return Record(line, raw, problem=damage)
        if not raw.lstrip().startswith("{") or raw.strip() == "{":
            return Record(line, raw, problem="It is not a JSON object. JSON Lines has one on each line.")
        try:
            members = _DECODER.decode(raw)
        except json.JSONDecodeError as error:
            return Record(
                line, raw, problem=f"It is not valid JSON ({error.msg}: character {error.pos + 1})."
            )
        except RecursionError:
            return Record(line, raw, problem="It is nested too deeply.")
        if problem := self._problem_with(members):
            return Record(line, raw, problem=problem)
        return Record(line, raw, members[self._field], parts=members.keys())

    def _problem_with(self, members: dict[str, Any]) -> str | None:
        if self._field not in members:
            return f"It has no field {self._field!r}. Its fields are: {', '.join(members)[:200] or 'none'}."
        if not isinstance(members[self._field], str):
            return f"Its field {self._field!r} is not a string."
        return None

    def _with_member(self, raw: str, name: str, value: Any) -> str:
        start, end = _value_spans(raw)[name]
        spelled = json.dumps(value, ensure_ascii=raw[start:end].isascii())
        try:
            spelled.encode(self._source.charset.encoding)
        except UnicodeEncodeError:
            spelled = json.dumps(value)
        return raw[:start] + spelled + raw[end:]


def _value_spans(raw: str) -> dict[str, tuple[int, int]]:
    """Where each value of a valid JSON object lies. Of two with one name the last counts, as in parsing."""
    spans = {}
    place = _after(_SEPARATORS, raw, 0)
    while raw[place] != "}":
        name, place = _DECODER.raw_decode(raw, place)
        start = _after(_SPACE, raw, raw.index(":", place) + 1)
        _, end = _DECODER.raw_decode(raw, start)
        spans[name] = start, end
        place = _after(_SEPARATORS, raw, end)
    return spans


def _after(pattern: re.Pattern[str], raw: str, place: int) -> int:
    match = pattern.match(raw, place)
    return match.end() if match else place
