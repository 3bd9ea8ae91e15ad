import hashlib
import hmac
import math
from fractions import Fraction
from itertools import pairwise

import pytest

from watermark.binomial import ones_needed, upper_tail, z_score
from watermark.encoding import keyed_bit, listed_words, pair_seed

SEEDS = [pair_seed(first, second) for first, second in pairwise(sorted(listed_words()))]
SEEDS += [pair_seed(f"word{number}", "the") for number in range(20_000)]


def assert_fair(bits):
    assert abs(z_score(sum(bits), len(bits))) < 3.5


def test_the_bit_is_as_specified():
    for previous, word in [("a", "large"), ("非常", "重要"), ("isn't", "easy"), ("very", "very")] * 2:
        hashes = (hashlib.sha256(text.encode()).digest() for text in (previous, word))
        seed = bytes(first ^ second for first, second in zip(*hashes, strict=True))
        for key in (b"a", b"b", b"c", "密钥".encode()):
            assert keyed_bit(key, pair_seed(previous, word)) == hmac.digest(key, seed, "sha256")[0] % 2


def test_bits_are_fair():
    assert_fair([keyed_bit(b"key", seed) for seed in SEEDS])


def test_one_pair_is_fair_over_keys():
    assert_fair([keyed_bit(b"key %d" % number, SEEDS[0]) for number in range(20_000)])


def test_similar_keys_give_unrelated_bits():
    assert_fair([keyed_bit(b"key1", seed) ^ keyed_bit(b"key2", seed) for seed in SEEDS])


def test_the_xor_of_seeds_leaves_no_trace_in_the_bits():
    # The three seeds of a triangle of words XOR to zero.
    triangles = [(f"a{number}", f"b{number}", f"c{number}") for number in range(10_000)]
    parities = [
        sum(keyed_bit(b"key", pair_seed(*pair)) for pair in ((a, b), (b, c), (c, a))) % 2
        for a, b, c in triangles
    ]
    assert_fair(parities)


@pytest.mark.parametrize(
    ("ones", "total"), [(0, 0), (7, 7), (16, 20), (3, 20), (260, 500), (200, 500), (700, 1000)]
)
def test_the_tail_is_exact(ones, total):
    exact = Fraction(sum(math.comb(total, count) for count in range(ones, total + 1)), 2**total)
    assert upper_tail(ones, total) == pytest.approx(float(exact), rel=1e-9, abs=0)


def test_overwhelming_evidence_is_not_reported_as_impossible():
    assert 0 < upper_tail(5000, 5000) < 1e-300


def test_ones_needed():
    assert [ones_needed(total, 0.01) for total in (6, 7, 20)] == [None, 7, 16]
