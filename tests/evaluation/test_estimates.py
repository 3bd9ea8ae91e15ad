import random

import pytest
from scipy import stats
from sklearn.metrics import f1_score, roc_auc_score

from watermark.evaluation.estimates import auc, f1, found_at, mean, rate, roc


@pytest.mark.parametrize(("hits", "trials"), [(0, 5), (5, 5), (3, 7), (61, 10_000)])
def test_rates_have_wilsons_interval(hits, trials):
    estimate = rate(trial < hits for trial in range(trials))
    expected = stats.binomtest(hits, trials).proportion_ci(method="wilson")
    assert (estimate.low, estimate.high) == pytest.approx(tuple(expected))
    assert (estimate.value, estimate.n) == (hits / trials, trials)


def test_means_have_students_interval_unless_alone():
    values = [1.0, 2.5, 2.0, 4.0]
    estimate = mean(values)
    assert (estimate.low, estimate.high) == pytest.approx(stats.ttest_1samp(values, 0).confidence_interval())
    assert mean(values, ceiling=4).high == 4
    assert mean([3.0]).low is None


@pytest.mark.parametrize("seed", range(5))
def test_auc_counts_ties_as_scikit_learn_does(seed):
    chance = random.Random(seed)
    marked = [round(chance.random() ** 3, 1) for _ in range(20)]
    unmarked = [round(chance.random(), 1) for _ in range(300)]
    expected = roc_auc_score([1] * 20 + [0] * 300, [-p for p in marked + unmarked])
    assert auc(roc(marked, unmarked)) == pytest.approx(expected)


def test_f1_is_that_of_balanced_classes():
    verdicts = [True] * 7 + [False] * 3
    expected = f1_score([True] * 10 + [False] * 10, verdicts + [True] * 2 + [False] * 8)
    assert f1(rate(verdicts), 0.2).value == pytest.approx(expected)


def test_the_threshold_never_passes_its_false_positive_budget():
    unmarked = [0.001, 0.02, 0.02] + [0.5] * 197
    # Flagging 0.02 would flag three unmarked texts, and the budget is two.
    assert found_at([0.0001, 0.019, 0.02, 0.3], unmarked, 0.01).value == 0.5
