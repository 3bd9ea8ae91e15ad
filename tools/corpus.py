"""The texts that the tools work on, and a cache of model answers about them."""

import argparse
import json
import pickle
import random
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from watermark.synonyms.models import Memo


def data_arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("language", choices=("en", "zh"))
    parser.add_argument("data", type=Path, help="the folder of texts")
    parser.add_argument("cache", type=Path, help="a folder for model answers and other working files")
    return parser


def read_rows(path: Path) -> list[dict]:
    with path.open(encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def read_texts(path: Path) -> dict[str, str]:
    return {row["id"]: row["text"] for row in read_rows(path)}


def fitting_texts(data: Path, language: str, start: int, stop: int) -> dict[str, str]:
    """A slice of one fixed shuffle: four ChatGPT answers to each human text, none from the measuring set."""
    measuring = {name.split(".")[0] for name in read_texts(data / f"{language}_200.jsonl")}
    pools = []
    for author in ("chatgpt", "human"):
        texts = read_texts(data / f"{language}_{author}.jsonl")
        pool = sorted((name, text) for name, text in texts.items() if name.split(".")[0] not in measuring)
        random.Random(0).shuffle(pool)
        pools.append(iter(pool))
    return dict([next(pools[place % 5 == 4]) for place in range(stop)][start:])


def genre_texts(language: str) -> dict[str, str]:
    """Model-written news, fiction, email and technical writing for fitting. Their twins are for measuring."""
    return read_texts(Path(__file__).parent / "texts" / f"{language}_genres_fit.jsonl")


@contextmanager
def stored_memo(path: Path) -> Iterator[Memo]:
    """Model answers do not depend on the key or the scorer, so they are kept between runs."""
    memo: Memo = pickle.loads(path.read_bytes()) if path.exists() else {}
    known = len(memo)
    try:
        yield memo
    finally:
        if len(memo) > known:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(".part")
            unfinished.write_bytes(pickle.dumps(memo))
            unfinished.replace(path)
