"""What the two file formats have in common."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO, Protocol

from watermark.errors import WatermarkError
from watermark.pipeline import MAX_CHARACTERS
from watermark.text.files import Charset, invalid_bytes
from watermark.text.signatures import BINARY, not_text

# Room for the longest text with every character written as a JSON escape.
MAX_LINE = 7 * MAX_CHARACTERS
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True)
class Record:
    """A stretch of the file. One without `text` is only copied: a header, a blank line or a bad record."""

    line: int
    raw: str
    text: str | None = None
    problem: str | None = None
    parts: Any = None


class Table(Protocol):
    def records(self) -> Iterator[Record]:
        """From the start of the file, which their `raw` strings make up."""

    def with_text(self, record: Record, text: str) -> str:
        """The record with its text replaced, and no other character changed."""

    def with_added(self, record: Record, values: Sequence[Any]) -> str:
        """The record with a value for each of the fields that the table was told to add."""


@dataclass(frozen=True)
class Source:
    """A seekable file of text."""

    stream: BinaryIO
    charset: Charset
    name: str

    def lines(self) -> Iterator[str]:
        """With their own line ends. Undecodable bytes become surrogates, so that they can be written back."""
        self.stream.seek(len(self.charset.bom))
        reader = io.TextIOWrapper(self.stream, self.charset.encoding, "surrogateescape", newline="")
        number = 1
        try:
            while line := reader.readline(MAX_LINE):
                if len(line) == MAX_LINE:
                    raise WatermarkError(
                        f"Line {number} of {self.name} has over {MAX_LINE:,} characters. Split it."
                    )
                if number == 1 and "\0" in line:
                    raise not_text(self.name, BINARY)
                yield line
                number += 1
        except UnicodeError as error:
            raise invalid_bytes(self.name, self.charset, self._first_undecodable_line()) from error
        finally:
            if not self.stream.closed:
                reader.detach()

    def damage_in(self, raw: str) -> str | None:
        return f"It is not valid {self.charset.label}." if _UNDECODED.search(raw) else None

    def _first_undecodable_line(self) -> int:
        # The reader decodes far ahead of the line that it returns, so its own count is too low.
        self.stream.seek(len(self.charset.bom))
        reader = io.TextIOWrapper(self.stream, self.charset.encoding, "replace")
        number = next((number for number, line in enumerate(reader, 1) if "\ufffd" in line), 1)
        reader.detach()
        return number
