"""Perplexity and sentiment, before and after marking."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

from watermark.errors import WatermarkError
from watermark.evaluation.environment import backend_name
from watermark.evaluation.estimates import mean, rate
from watermark.evaluation.figures import Chart, Figure, NotRun, Row, Series
from watermark.evaluation.journal import local_stamps
from watermark.evaluation.lab import Lab
from watermark.evaluation.model_cache import cached_model
from watermark.evaluation.text_models import LanguageModel, SentimentModel


def perplexity(lab: Lab) -> Figure:
    name, values = _measure(lab, "perplexity", LanguageModel)
    if lab.human and lab.human != lab.texts:
        values["human"] = _ask(lab, LanguageModel, name, lab.human)
    rows: list[Row] = []
    for group, own in values.items():
        row: Row = {"Text": group, "Texts": len(own), "Median": round(median(own), 2), "Mean": mean(own, 1)}
        if group not in ("original", "human"):
            ratios = (after / before for before, after in zip(values["original"], own, strict=True))
            row["Times the original's"] = mean(ratios, 0)
        rows.append(row)
    series = [Series(group, [], own) for group, own in values.items()]
    return Figure(
        "Lower is more predictable. Figures from different language models cannot be compared.",
        "Marked text lies between generated and human text, by gpt2-medium and Wenzhong-GPT2-110M.",
        [*lab.marking_models(), f"perplexity by {name}"],
        rows,
        [Chart("boxes", "Perplexity", "", "Perplexity", series)],
    )


def sentiment(lab: Lab) -> Figure:
    name, values = _measure(lab, "sentiment", SentimentModel)
    labels = sorted({label for own in values.values() for label in own})
    rows: list[Row] = []
    for group, own in values.items():
        row: Row = {"Text": group, "Texts": len(own)}
        row |= {f"Labelled {label}": rate(given == label for given in own) for label in labels}
        if group != "original":
            row["Label kept"] = rate(a == b for a, b in zip(values["original"], own, strict=True))
        rows.append(row)
    series = [
        Series(group, labels, [Counter(own)[label] for label in labels]) for group, own in values.items()
    ]
    return Figure(
        "Each text is model-labelled with its most likely sentiment.",
        "The change is negligible, by twitter-xlm-roberta-base-sentiment.",
        [*lab.marking_models(), f"sentiment by {name}"],
        rows,
        [Chart("bars", "Sentiment", "", "Texts", series)],
    )


def _measure(lab: Lab, job: str, model: Callable) -> tuple[str, dict[str, list[Any]]]:
    try:
        name = backend_name(job, lab.language)
        values = {"original": _ask(lab, model, name, lab.texts)}
    except WatermarkError as error:
        raise NotRun(str(error)) from error
    for scheme in lab.schemes:
        marked = [sample.marked for sample in lab.mark(lab.texts, lab.setup(scheme))]
        values[f"marked, {scheme}"] = _ask(lab, model, name, marked)
    return name, values


def _ask(lab: Lab, model: Callable, name: str, texts: list[str]) -> list[Any]:
    def work(text: str) -> Any:
        return cached_model(model, name, lab.settings).measure(text)

    question = [model.__name__, name, local_stamps([name])]
    return [lab.journal.answer([*question, text], partial(work, text)) for text in lab.each(name, texts)]
