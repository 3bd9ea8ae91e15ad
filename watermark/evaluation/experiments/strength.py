"""How well marked texts are told from unmarked ones."""

from collections.abc import Iterator, Sequence

from watermark.evaluation.estimates import auc, found_at, roc
from watermark.evaluation.experiments.columns import ONLY_PLOTTED, fidelity_columns, strength_columns
from watermark.evaluation.experiments.sampling import ONCE, SWEEP, modes, modes_left_out
from watermark.evaluation.figures import Chart, Figure, NotRun, Row, Series, lines
from watermark.evaluation.lab import Lab, Setup

_PAPER_TAUS = (0.7, 0.75, 0.8, 0.85)
# The table's synonyms mostly clear the paper's thresholds, so v1 needs a higher one to show a change.
_TAUS = {"paper": _PAPER_TAUS, "v1": (*_PAPER_TAUS, 0.9)}
_METHOD = (
    "Each text is marked under its own key. The negatives are the same texts unmarked, tested about "
    "10,000 times in all under fresh keys. Texts are ranked by p-value."
)


def detection(lab: Lab) -> Figure:
    return _at_defaults(lab, lab.texts, ONLY_PLOTTED)


def human(lab: Lab) -> Figure:
    return _at_defaults(lab, _human_texts(lab), "Human text takes the mark about as well as generated text.")


def thresholds(lab: Lab) -> Figure:
    return _by_tau(lab, lab.texts)


def human_thresholds(lab: Lab) -> Figure:
    return _by_tau(lab, _human_texts(lab))


def _human_texts(lab: Lab) -> list[str]:
    if not lab.human:
        raise NotRun(
            "There is no human text in this language, and the built-in sample is model-written. "
            'Give a file of human texts with --human, or rows with "author": "human".'
        )
    return lab.human


def _at_defaults(lab: Lab, texts: list[str], paper: str) -> Figure:
    rows, curves = [], []
    for scheme in lab.schemes:
        for row, curve in _measure(lab, texts, lab.setup(scheme), ONCE):
            rows.append(row)
            curves.append(_roc_series(f"{scheme} {row['Mode']}", curve))
    left_out = modes_left_out(lab.schemes, len(texts), ONCE)
    return Figure(_METHOD, paper, lab.fidelity_models(), rows, [_roc_chart("ROC", curves)], left_out)


def _by_tau(lab: Lab, texts: list[str]) -> Figure:
    rows: list[Row] = []
    curves: dict[str, list[Series]] = {}
    for scheme in lab.schemes:
        usual = lab.setup(scheme)
        for tau in sorted({usual.tau_word, *_TAUS[scheme]}):
            for row, curve in _measure(lab, texts, usual._replace(tau_word=tau), SWEEP):
                rows.append(row)
                title = f"ROC, {scheme} {row['Mode']}"
                curves.setdefault(title, []).append(_roc_series(f"τ_word {tau:g}", curve))
    charts = [_roc_chart(title, series) for title, series in curves.items()]
    charts.append(lines("Fidelity", rows, "τ_word", ["Similarity", "METEOR"], by=["Scheme"]))
    paper = f"A higher τ_word lowers the AUC and raises METEOR. {ONLY_PLOTTED}"
    left_out = modes_left_out(lab.schemes, len(texts), SWEEP)
    return Figure(_METHOD, paper, lab.fidelity_models(), rows, charts, left_out)


def _measure(
    lab: Lab, texts: list[str], setup: Setup, one_in: int
) -> Iterator[tuple[Row, list[tuple[float, float]]]]:
    for mode, samples in modes(setup.scheme, lab.mark(texts, setup), one_in):
        scores = lab.marked_scores(samples, setup, mode)
        marked = [score.p_value for score in scores]
        unmarked = [score.p_value for score in lab.null_scores([s.original for s in samples], setup, mode)]
        curve = roc(marked, unmarked)
        row: Row = {
            "Scheme": setup.scheme,
            "τ_word": setup.tau_word,
            "Mode": mode,
            **strength_columns(scores),
        }
        row |= {"Found at 1% false positives": found_at(marked, unmarked, 0.01), "AUC": auc(curve)}
        yield row | (fidelity_columns(lab, samples) if mode == "fast" else {}), curve


def _roc_series(name: str, curve: Sequence[tuple[float, float]]) -> Series:
    return Series(f"{name} (AUC {auc(curve):.3f})", [x for x, _ in curve], [y for _, y in curve])


def _roc_chart(title: str, series: list[Series]) -> Chart:
    return Chart("roc", title, "False-positive rate", "True-positive rate", series)
