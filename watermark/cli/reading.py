"""Input from a file or from standard input."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from watermark.cli.terminal import tell
from watermark.errors import WatermarkError
from watermark.pipeline import MAX_CHARACTERS
from watermark.text.files import Decoded, decode
from watermark.text.signatures import refuse_other_formats

# No encoding takes more than four bytes for a character, or for its byte-order mark.
_MAX_BYTES = 4 * (MAX_CHARACTERS + 1)


def is_standard_stream(path: Path | None) -> bool:
    return path is None or str(path) == "-"


def input_name(path: Path | None) -> str:
    return "standard input" if is_standard_stream(path) else str(path)


def read_file(path: Path | None, encoding: str | None = None) -> Decoded:
    name = input_name(path)
    with _explaining_failure(name), ExitStack() as stack:
        data = _open(path, stack).read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        refuse_other_formats(data, name)
        raise WatermarkError(
            f"Cannot read {name}: it is past the limit of {MAX_CHARACTERS:,} characters. "
            "Split it into parts, or give --field if it is a JSON Lines or CSV file."
        )
    return decode(data, encoding, name)


@contextmanager
def rereadable(path: Path | None) -> Iterator[BinaryIO]:
    """The input as a seekable stream. A pipe is copied to a temporary file, not into memory."""
    with ExitStack() as stack:
        with _explaining_failure(input_name(path)):
            stream = _open(path, stack)
            if not stream.seekable() or stream.tell() > 0:
                copy = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, copy)
                copy.seek(0)
                stream = copy
        yield stream


def _open(path: Path | None, stack: ExitStack) -> BinaryIO:
    if path is not None and not is_standard_stream(path):
        return stack.enter_context(path.open("rb"))
    if sys.stdin.isatty():
        tell("Type or paste the text, then press Ctrl-D on a line of its own.")
    return sys.stdin.buffer


@contextmanager
def _explaining_failure(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise WatermarkError(
            f"Cannot read {name}: {error.strerror}. Give the path of a file that you can read."
        ) from error
