"""The texts to evaluate on, read from JSON Lines."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from watermark.errors import WatermarkError
from watermark.text.files import decode
from watermark.text.recognition import language_of
from watermark.text.words import split_words

SAMPLE = Path(__file__).with_name("sample.jsonl")


@dataclass
class Corpus:
    """Both maps are by language. `left_out` counts rows with no words, in another language, or repeated."""

    texts: dict[str, list[str]] = field(default_factory=dict)
    human: dict[str, list[str]] = field(default_factory=dict)
    left_out: int = 0


def read_corpus(data: Path | None, human: Path | None, name: str, language: str, limit: int | None) -> Corpus:
    """The first `limit` texts of each language, and as many human ones. `name` is the field to read."""
    rows = list(_rows(data, name) if data else _rows(SAMPLE, "text"))
    if human:
        rows += [(text, True) for text, _ in _rows(human, name)]
    corpus = Corpus()
    seen = set()
    for text, by_human in rows:
        code = _language(text, language)
        if code is None or (text, by_human) in seen:
            corpus.left_out += 1
            continue
        seen.add((text, by_human))
        group = (corpus.human if by_human else corpus.texts).setdefault(code, [])
        if limit is None or len(group) < limit:
            group.append(text)
    # Someone who has only human texts wants every experiment run on those.
    corpus.texts = corpus.texts or corpus.human
    if not corpus.texts:
        wanted = "English or Chinese" if language == "auto" else f'in the language "{language}"'
        raise WatermarkError(
            f"No text in {data or 'the sample'} is {wanted}. Check the file and the language."
        )
    return corpus


def _language(text: str, wanted: str) -> str | None:
    """A named language leaves out texts in the other one, and claims those that are not recognised."""
    forms = [token.form for token in split_words(text)]
    if not forms:
        return None
    found = language_of(forms)
    if wanted == "auto":
        return found.code if found else None
    return wanted if found is None or found.code == wanted else None


def _rows(path: Path, name: str) -> Iterator[tuple[str, bool]]:
    try:
        content = decode(path.read_bytes(), name=str(path)).text
    except OSError as error:
        raise WatermarkError(f"Cannot read {path}: {error.strerror}. Check the path.") from error
    # Not splitlines: JSON strings may hold U+2028 as it is.
    lines = content.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for number, line in enumerate(lines, start=1):
        if line.strip():
            yield _row(line, name, f"Line {number} of {path}")


def _row(line: str, name: str, place: str) -> tuple[str, bool]:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise WatermarkError(f"{place} is not JSON. Give one JSON object on each line.") from error
    if not isinstance(record, dict) or not isinstance(record.get(name), str):
        raise WatermarkError(f"{place} has no string in {name!r}. Name the field of the texts with --field.")
    # JSON can spell half a surrogate pair, which no model or file takes.
    return record[name].encode(errors="replace").decode(), record.get("author") == "human"
