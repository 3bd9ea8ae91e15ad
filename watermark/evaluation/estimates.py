"""Rates and means with 95% intervals, and ROC curves."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, stdev

_Z_95 = 1.959963984540054


@dataclass(frozen=True)
class Estimate:
    """One observation gives a mean no interval."""

    value: float
    low: float | None
    high: float | None
    n: int
    percent: bool = False
    digits: int = 3


def rate(outcomes: Iterable[bool]) -> Estimate:
    """With Wilson's interval."""
    trials = list(outcomes)
    n, share = len(trials), fmean(trials)
    weight = _Z_95**2 / n
    centre = (share + weight / 2) / (1 + weight)
    reach = math.sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    low, high = max(0, min(share, centre - reach)), min(1, max(share, centre + reach))
    # No more digits than the sample can support.
    return Estimate(share, low, high, n, percent=True, digits=(n > 100) + (n > 1000))


def mean(values: Iterable[float], floor: float = -math.inf, ceiling: float = math.inf) -> Estimate:
    """With Student's interval, kept within what the measure can be."""
    from scipy.stats import t

    sample = list(values)
    n, centre = len(sample), fmean(sample)
    digits = 3 if ceiling <= 1 else 2 if abs(centre) < 100 else 0
    if n == 1:
        return Estimate(centre, None, None, 1, digits=digits)
    reach = float(t.ppf(0.975, n - 1)) * stdev(sample) / math.sqrt(n)
    return Estimate(centre, max(floor, centre - reach), min(ceiling, centre + reach), n, digits=digits)


def f1(found: Estimate, false_positives: float) -> Estimate:
    """For as many unmarked texts as marked ones. The interval is that of the rate found."""

    def score(recall: float | None) -> float:
        return 2 * recall / (1 + recall + false_positives) if recall else 0.0

    return Estimate(score(found.value), score(found.low), score(found.high), found.n, digits=2)


def roc(marked: Sequence[float], unmarked: Sequence[float]) -> list[tuple[float, float]]:
    """The (false, true) positive rates of p-values as the threshold rises: the curve's corners only."""
    positives, negatives = sorted(marked), sorted(unmarked)
    points = [(0.0, 0.0)]
    for threshold in sorted(set(positives)):
        for count in (bisect_left, bisect_right):
            points.append(
                (count(negatives, threshold) / len(negatives), count(positives, threshold) / len(positives))
            )
    return list(dict.fromkeys([*points, (1.0, 1.0)]))


def auc(curve: Sequence[tuple[float, float]]) -> float:
    return sum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(curve))


def found_at(marked: Sequence[float], unmarked: Sequence[float], false_positives: float) -> Estimate:
    """The share found by the loosest threshold that flags at most that share of the unmarked."""
    first_too_many = sorted(unmarked)[int(false_positives * len(unmarked))]
    return rate(p_value < first_too_many for p_value in marked)
