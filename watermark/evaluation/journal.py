"""Finished measurements, kept on disk so that an interrupted run resumes."""

import hashlib
import json
from collections.abc import Callable, Iterable
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from watermark.errors import WatermarkError
from watermark.settings import Settings

_PACKAGE = Path(__file__).parents[1]
_LIBRARIES = ("torch", "transformers", "gensim", "jieba", "nltk", "textblob", "wordfreq")


class Journal:
    """One line for each answer, under a digest of its question, the settings and the package."""

    def __init__(self, path: Path, settings: Settings) -> None:
        self._path = path
        values = asdict(settings)
        models = [value for name, value in values.items() if name.endswith(("_model", "_vectors"))]
        self._context = [_installation(), values, local_stamps(models)]
        self._answers: dict[str, Any] = {}
        content = path.read_bytes() if path.is_file() else b""
        for line in content.split(b"\n"):
            try:
                digest, answer = json.loads(line)
            except (ValueError, TypeError):
                continue  # Torn by an interruption: it will be worked out again.
            self._answers[digest] = answer
        self._append("\n" if content and not content.endswith(b"\n") else "")

    def answer(self, question: list[Any], work: Callable[[], Any]) -> Any:
        digest = hashlib.sha256(json.dumps([self._context, question]).encode()).hexdigest()[:32]
        if digest not in self._answers:
            line = json.dumps([digest, work()])
            self._append(line + "\n")
            self._answers[digest] = json.loads(line)[1]
        return self._answers[digest]

    def _append(self, text: str) -> None:
        try:
            with self._path.open("a", encoding="ascii") as file:
                file.write(text)
        except OSError as error:
            raise unwritable(self._path, error) from error


def unwritable(path: Path, error: OSError) -> WatermarkError:
    return WatermarkError(f"Cannot write {path}: {error.strerror}. Choose another place for the report.")


def local_stamps(names: Iterable[str]) -> list[tuple[str, int, int]]:
    """Changes when a model that is a file or a folder does."""
    paths = [Path(name) for name in names if name]
    files = [file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    return [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files if file.is_file()]


def folder_digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for file in sorted(folder.rglob("*")):
        if file.is_file() and "__pycache__" not in file.parts:
            digest.update(file.name.encode() + b"\0" + file.read_bytes())
    return digest.hexdigest()


@cache
def _installation() -> list[str]:
    """The package's code and word lists, and the libraries that decide its answers."""
    return [folder_digest(_PACKAGE), *map(version, _LIBRARIES)]
