"""Run a job over every record, taking up where a killed run left off."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from watermark.cli.batch.csv_table import CsvTable
from watermark.cli.batch.journal import Entry, Journal, journal_for
from watermark.cli.batch.json_lines import JsonLines
from watermark.cli.batch.records import Record, Source, Table
from watermark.cli.meter import Meter
from watermark.cli.reading import input_name, rereadable
from watermark.cli.terminal import counted, tell, warn
from watermark.cli.writing import regular_target, wider_than, write
from watermark.errors import WatermarkError
from watermark.pipeline import Pipeline
from watermark.text.files import Charset, recognise_charset

SOME_RECORDS_BAD = 1


@dataclass(frozen=True)
class Outcome:
    """A new `text` for the record, or else a value for each field that the job adds."""

    found: bool
    text: str | None = None
    added: Sequence[Any] = ()
    warning: str | None = None


@dataclass(frozen=True)
class Job:
    """`summarise` takes the numbers of records done and found. `options` are any that change an outcome."""

    pipeline: Pipeline
    label: str
    work: Callable[[str], Outcome]
    summarise: Callable[[int, int], str]
    adds: tuple[str, ...] = ()
    options: tuple[object, ...] = ()


@dataclass(frozen=True)
class Batch:
    file: Path | None
    output: Path | None
    field: str
    encoding: str | None
    wants_json: bool

    def run(self, job: Job, meter: Meter) -> None:
        name = input_name(self.file)
        with rereadable(self.file) as stream:
            source = Source(stream, recognise_charset(stream, self.encoding, name), name)
            table = self._table(source, job)
            total = _count_records(table, name)
            with journal_for(regular_target(self.output), self._fingerprint(source, job)) as journal:
                with meter:
                    _work_through(table, job, journal, meter, total)
                if not journal.holds_work():
                    raise WatermarkError(
                        f"No record of {name} has a usable text in {self.field!r}. See above."
                    )
                charset = _output_charset(journal, source.charset)
                write((entry.output for entry in journal.entries()), self.output, charset)
                bad, found = journal.count("bad"), journal.count("found")
        tell(job.summarise(total - bad, found))
        if bad:
            warn(f"{counted(bad, 'bad record')} kept unchanged. See the lines above.")
            raise SystemExit(SOME_RECORDS_BAD)

    def _table(self, source: Source, job: Job) -> Table:
        if _is_json_lines(source):
            return JsonLines(source, self.field, job.adds)
        table = CsvTable(source, self.field, job.adds)
        if self.wants_json:
            raise WatermarkError("A CSV file is written back as CSV. Leave out --json.")
        return table

    def _fingerprint(self, source: Source, job: Job) -> str:
        """Everything that decides the output, so that two different runs are never spliced together."""
        pipeline = job.pipeline
        choices = (pipeline.key, pipeline.language, pipeline.scheme, pipeline.strength, pipeline.settings)
        digest = hashlib.sha256(ascii((choices, job.adds, job.options, self.field, source.charset)).encode())
        source.stream.seek(0)
        while chunk := source.stream.read(1 << 20):
            digest.update(chunk)
        return digest.hexdigest()


def _is_json_lines(source: Source) -> bool:
    suffix = Path(source.name).suffix.lower()
    if suffix in (".jsonl", ".ndjson", ".json", ".csv", ".tsv"):
        return "json" in suffix
    return next((line.lstrip().startswith(("{", "[")) for line in source.lines() if line.strip()), False)


def _count_records(table: Table, name: str) -> int:
    """Also refuses, before any long work, a file in which nothing can be done."""
    usable = bad = 0
    reason = "It has no records at all."
    for record in table.records():
        usable += record.text is not None
        if record.problem:
            reason = reason if bad else f"Line {record.line}: {record.problem}"
            bad += 1
    if not usable:
        raise WatermarkError(
            f"{name} has no usable record. {reason} Check --field, and that the file is JSON Lines or CSV."
        )
    return usable + bad


def _work_through(table: Table, job: Job, journal: Journal, meter: Meter, total: int) -> None:
    done = journal.count("bad", "found", "not_found")
    if done:
        tell(f"Resuming after {done:,} of {counted(total, 'record')}.")
        for entry in journal.entries():
            if entry.note:
                warn(entry.note)
    meter.count(job.label, done, total)
    for record in islice(table.records(), done + journal.count("copied"), None):
        entry = _entry_for(record, table, job)
        journal.add(entry)
        if entry.note:
            warn(entry.note)
        done += entry.status != "copied"
        meter.count(job.label, done, total)


def _entry_for(record: Record, table: Table, job: Job) -> Entry:
    if record.text is None:
        return _bad(record, record.problem) if record.problem else Entry("copied", record.raw)
    try:
        outcome = job.work(record.text)
    except WatermarkError:
        # A missing model is no fault of the record, and must stop the run.
        if problem := _problem_with_text(record.text, job.pipeline.language):
            return _bad(record, problem)
        raise
    return Entry(
        "found" if outcome.found else "not_found",
        table.with_added(record, outcome.added)
        if outcome.text is None
        else table.with_text(record, outcome.text),
        f"Line {record.line}: {outcome.warning}" if outcome.warning else "",
    )


def _bad(record: Record, problem: str) -> Entry:
    return Entry("bad", record.raw, f"Line {record.line} is kept as it was. {problem}")


def _problem_with_text(text: str, language: str) -> str | None:
    try:
        Pipeline(language=language).encode(text)
    except WatermarkError as error:
        return str(error)
    return None


def _output_charset(journal: Journal, charset: Charset) -> Charset:
    try:
        for entry in journal.entries():
            entry.output.encode(charset.encoding, "surrogateescape")
    except UnicodeEncodeError:
        return wider_than(charset)
    return charset
