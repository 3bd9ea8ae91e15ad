"""The count of ones among fair bits."""

import math
import sys
from functools import lru_cache

_EXACT_UP_TO = 400


@lru_cache(maxsize=1 << 14)
def upper_tail(ones: int, total: int) -> float:
    """The chance of at least `ones` ones in `total` fair bits. Never rounded down to zero."""
    if ones <= 0:
        return 1.0
    if total <= _EXACT_UP_TO:
        return sum(math.comb(total, count) for count in range(ones, total + 1)) / 2**total
    if 2 * ones <= total:
        return 1.0 - upper_tail(total - ones + 1, total)
    relative_sum, term = 0.0, 1.0
    for count in range(ones, total + 1):
        relative_sum += term
        term *= (total - count) / (count + 1)
        if term < 1e-18:
            break
    return max(probability(ones, total) * relative_sum, sys.float_info.min)


def probability(ones: int, total: int) -> float:
    ways = math.lgamma(total + 1) - math.lgamma(ones + 1) - math.lgamma(total - ones + 1)
    return math.exp(ways - total * math.log(2))


def z_score(ones: int, total: int) -> float:
    return (2 * ones - total) / math.sqrt(total) if total else 0.0


def ones_needed(total: int, alpha: float) -> int | None:
    """The fewest ones that reach `alpha`, or None if even all ones would not."""
    return next((ones for ones in range(total + 1) if upper_tail(ones, total) <= alpha), None)
