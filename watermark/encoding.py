"""Words to bits. Frozen with scheme v1; docs/scheme-v1.md is the specification."""

import hashlib
import hmac
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from watermark.resources import data_lines
from watermark.text.words import Token

DEMO_KEY = "blackbox-watermark public demo key"


class Encoded(NamedTuple):
    """A word with its bit. Words that share a seed share a bit, and count once."""

    start: int
    end: int
    seed: int | None
    bit: int | None
    in_scope: bool


@lru_cache(maxsize=1 << 15)
def word_hash(form: str) -> int:
    return int.from_bytes(hashlib.sha256(form.encode()).digest(), "big")


def pair_seed(previous: str, form: str) -> int:
    return word_hash(previous) ^ word_hash(form)


def keyed_digest(key: bytes, seed: int) -> bytes:
    return hmac.digest(key, seed.to_bytes(32, "big"), "sha256")


def keyed_bit(key: bytes, seed: int) -> int:
    return keyed_digest(key, seed)[0] & 1


@cache
def listed_words() -> frozenset[str]:
    """The fast scope of scheme v1, in both languages."""
    return frozenset(data_lines("en/scope.txt") + data_lines("zh/scope.txt"))


def encode(tokens: Sequence[Token], in_scope: Sequence[bool], key: bytes) -> list[Encoded]:
    encoded = [Encoded(token.start, token.end, None, None, False) for token in tokens[:1]]
    for previous, token, counts in zip(tokens, tokens[1:], in_scope[1:], strict=False):
        seed = pair_seed(previous.form, token.form)
        encoded.append(Encoded(token.start, token.end, seed, keyed_bit(key, seed), counts))
    return encoded


def encode_listed(tokens: Sequence[Token], key: bytes) -> list[Encoded]:
    """Only the words of scheme v1's fast scope, which is all that a p-value needs."""
    scope = listed_words()
    seeds = (
        (token, pair_seed(before.form, token.form))
        for before, token in pairwise(tokens)
        if token.form in scope
    )
    return [Encoded(token.start, token.end, seed, keyed_bit(key, seed), True) for token, seed in seeds]
