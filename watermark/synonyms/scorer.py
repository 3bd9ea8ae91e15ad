"""Estimate how an editor would judge a swap, with logistic models fitted on labelled swaps."""

import json
import math
from collections.abc import Mapping
from functools import cache

from watermark.resources import DATA

Features = dict[str, float]


@cache
def fitted_weights(language: str) -> dict[str, dict[str, float]]:
    return json.loads((DATA / language / "scorer.json").read_text(encoding="utf-8"))


def log_odds(weights: Mapping[str, float], features: Features) -> float:
    return sum(weights.get(name, 0.0) * value for name, value in features.items())


def judge(language: str, features: Features) -> tuple[float, float]:
    """The chances that a swap is good, and that it is broken."""
    weights = fitted_weights(language)
    features = {**features, "meaning": log_odds(weights["meaning"], features)}
    good, broken = (1 / (1 + math.exp(-log_odds(weights[label], features))) for label in ("good", "broken"))
    return good, broken
