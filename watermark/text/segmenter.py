"""A private jieba, since any import can change the global one's dictionary."""

import threading
import warnings
from collections.abc import Iterable
from functools import cache
from typing import Any

_loading = threading.Lock()


@cache
def _build_tokenizer() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import jieba
    tokenizer = jieba.Tokenizer()
    # Built in memory: jieba's own start-up trusts a cache file in the shared temporary folder.
    tokenizer.FREQ, tokenizer.total = tokenizer.gen_pfdict(tokenizer.get_dict_file())
    tokenizer.initialized = True
    return tokenizer


def _tokenizer() -> Any:
    with _loading:
        return _build_tokenizer()


def segment(run: str) -> Iterable[str]:
    return _tokenizer().cut(run, HMM=False)


@cache
def dictionary_tags() -> dict[str, str]:
    """jieba's part-of-speech tag for each word of its dictionary."""
    with _tokenizer().get_dict_file() as lines:
        return {word: tag for word, _, tag in (line.decode().split() for line in lines)}
