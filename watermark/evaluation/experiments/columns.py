"""Columns that several experiments' tables share."""

from collections.abc import Sequence

from watermark.evaluation.estimates import mean, rate
from watermark.evaluation.figures import Row
from watermark.evaluation.lab import Lab, Sample, Score

FOUND = "Found, p ≤ 0.01"
ONLY_PLOTTED = "The results are plotted, with no number in the text."


def strength_columns(scores: Sequence[Score]) -> Row:
    return {
        "Texts": len(scores),
        FOUND: rate(score.p_value <= 0.01 for score in scores),
        "Z": mean(score.z for score in scores),
    }


def closeness_columns(lab: Lab, pairs: Sequence[tuple[str, str]]) -> Row:
    similarities, meteors = zip(
        *(lab.closeness(*pair) for pair in lab.each("similarity", pairs)), strict=True
    )
    return {"Similarity": mean(similarities, -1, 1), "METEOR": mean(meteors, 0, 1)}


def fidelity_columns(lab: Lab, samples: Sequence[Sample]) -> Row:
    return {
        "Swaps per text": mean((len(sample.swaps) for sample in samples), 0),
        **closeness_columns(lab, [(sample.original, sample.marked) for sample in samples]),
    }
