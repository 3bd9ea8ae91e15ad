"""Finished records, kept on disk until the whole output can be written.

SQLite commits each record whole or not at all, whenever the run is killed, and locks out a second run.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from watermark.errors import WatermarkError

Status = Literal["copied", "bad", "found", "not_found"]

_SET_UP = """
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA journal_mode = WAL;
    PRAGMA synchronous = NORMAL;
    BEGIN EXCLUSIVE;
    CREATE TABLE IF NOT EXISTS run (fingerprint TEXT);
    CREATE TABLE IF NOT EXISTS entries (status TEXT, output BLOB, note BLOB);
    COMMIT;
"""


class Entry(NamedTuple):
    status: Status
    output: str
    note: str = ""


class Journal:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def add(self, entry: Entry) -> None:
        output, note = (text.encode("utf-8", "surrogatepass") for text in (entry.output, entry.note))
        self._database.execute("INSERT INTO entries VALUES (?, ?, ?)", (entry.status, output, note))

    def entries(self) -> Iterator[Entry]:
        for status, *texts in self._database.execute("SELECT * FROM entries ORDER BY rowid"):
            yield Entry(status, *(text.decode("utf-8", "surrogatepass") for text in texts))

    def count(self, *statuses: Status) -> int:
        counts = dict(self._database.execute("SELECT status, count(*) FROM entries GROUP BY status"))
        return sum(counts.get(status, 0) for status in statuses)

    def holds_work(self) -> bool:
        return self.count("found", "not_found") > 0

    def belongs_to(self, fingerprint: str) -> bool:
        return self._database.execute("SELECT fingerprint FROM run").fetchone() == (fingerprint,)

    def start_afresh(self, fingerprint: str) -> None:
        self._database.executescript("DELETE FROM entries; DELETE FROM run;")
        self._database.execute("INSERT INTO run VALUES (?)", (fingerprint,))


@contextmanager
def journal_for(target: Path | None, fingerprint: str) -> Iterator[Journal]:
    """Beside `target`, where it outlives a run that fails with work done. With no target, it is temporary."""
    path = None if target is None else target.with_name(f"{target.name}.partial")
    with _explaining_failure(path):
        if path and not path.exists():
            path.touch(mode=0o600)
        with closing(sqlite3.connect(path or "", timeout=0, isolation_level=None)) as database:
            database.executescript(_SET_UP)
            journal = Journal(database)
            _claim(journal, fingerprint, path)
            finished = False
            try:
                yield journal
                finished = True
            finally:
                if path and (finished or not journal.holds_work()):
                    database.close()
                    path.unlink(missing_ok=True)


def _claim(journal: Journal, fingerprint: str, path: Path | None) -> None:
    if not journal.holds_work():
        journal.start_afresh(fingerprint)
    elif not journal.belongs_to(fingerprint):
        raise WatermarkError(
            f"{path} holds an unfinished run with another input, key or options. "
            "Repeat that run's command to finish it, or delete the file to start afresh."
        )


@contextmanager
def _explaining_failure(path: Path | None) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        if "locked" in str(error):
            fix = "Another run is writing the same output: wait for it, or give -o another file"
        elif isinstance(error, sqlite3.OperationalError):
            fix = "Check that the disk has space and can be written, then repeat the command"
        else:
            fix = "Move that file away, or give -o another file"
        raise WatermarkError(
            f"Cannot keep progress in {path or 'a temporary file'}: {error}. {fix}."
        ) from error
