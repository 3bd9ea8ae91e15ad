"""Output that is exact in a pipe or a file, inert on a terminal, and never half written."""

import dataclasses
import errno
import json
import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from watermark.cli.reading import is_standard_stream
from watermark.cli.terminal import inert, warn
from watermark.errors import WatermarkError
from watermark.text.files import Charset, Decoded

UTF8 = Charset("utf-8")


def goes_to_terminal(path: Path | None) -> bool:
    return is_standard_stream(path) and sys.stdout.isatty()


def regular_target(path: Path | None) -> Path | None:
    """The file that the output will replace, or None for a stream or a device such as /dev/null."""
    if path is None or is_standard_stream(path) or (path.exists() and not path.is_file()):
        return None
    return path.resolve()


def require_writable(path: Path | None) -> None:
    """Refuse now, rather than after the long work."""
    with _explaining_failure(path):
        if path is not None and path.is_dir():
            raise OSError(errno.EISDIR, "It is a folder")
        if target := regular_target(path):
            if target.exists() and not os.access(target, os.W_OK):
                raise OSError(errno.EACCES, "It is read-only")
            probe = _temporary_beside(target)
            probe.touch(exist_ok=False)
            probe.unlink()


def require_apart(source: Path | None, output: Path | None) -> None:
    """For a report, which unlike a marked text cannot stand in for its input."""
    if source and (target := regular_target(output)) and target == source.resolve():
        raise WatermarkError(f"The report would replace its input, {source}. Give -o another file.")


def write_like(source: Decoded, text: str, path: Path | None) -> None:
    """Write a changed text in the encoding that it was read in."""
    write([text], path, source.charset if source.can_hold(text) else wider_than(source.charset))


def wider_than(charset: Charset) -> Charset:
    warn(f"{charset.label} cannot hold the result, so the output is in UTF-8.")
    return UTF8


def write_json(result: Any, path: Path | None) -> None:
    write([json.dumps(result, ensure_ascii=False, default=fields_of), "\n"], path)


def fields_of(result: Any) -> dict[str, Any]:
    return {field.name: getattr(result, field.name) for field in dataclasses.fields(result)}


def write(pieces: Iterable[str], path: Path | None, charset: Charset = UTF8) -> None:
    with _explaining_failure(path):
        if goes_to_terminal(path):
            sys.stdout.writelines(inert(piece) for piece in pieces)
            sys.stdout.flush()
            return
        with _opened(path) as stream:
            stream.write(charset.bom)
            # surrogateescape gives back the undecodable bytes of a bad record.
            stream.writelines(piece.encode(charset.encoding, "surrogateescape") for piece in pieces)
            stream.flush()


@contextmanager
def _opened(path: Path | None) -> Iterator[BinaryIO]:
    if path is None or is_standard_stream(path):
        yield sys.stdout.buffer
    else:
        target = regular_target(path)
        with _replacing(target) if target else path.open("wb") as stream:
            yield stream


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    temporary = _temporary_beside(target)
    try:
        with temporary.open("xb") as stream:
            if target.exists():
                shutil.copymode(target, temporary)
            yield stream
            os.fsync(stream.fileno())
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _temporary_beside(target: Path) -> Path:
    return target.with_name(f".watermark-{secrets.token_hex(6)}.tmp")


@contextmanager
def _explaining_failure(path: Path | None) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise  # The reader has had enough, as `head` does. Typer ends quietly.
    except OSError as error:
        name = "standard output" if is_standard_stream(path) else path
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        fix = "Free some space" if full else "Give -o a file in a folder that you can write to"
        raise WatermarkError(f"Cannot write {name}: {error.strerror}. {fix}.") from error
