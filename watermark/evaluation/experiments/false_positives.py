"""Whether the p-values are true."""

from collections.abc import Iterator

from watermark.evaluation.estimates import rate
from watermark.evaluation.experiments.sampling import ONCE, modes, modes_left_out
from watermark.evaluation.figures import Chart, Figure, Row, Series
from watermark.evaluation.lab import Lab, Setup

_CLAIMED = (0.001, 0.01, 0.05, 0.1)


def false_positives(lab: Lab) -> Figure:
    rows: list[Row] = []
    series = []
    for scheme in lab.schemes:
        setup = lab.setup(scheme)
        for kind, group in _groups(lab, setup):
            for mode, texts in modes(scheme, group, ONCE):
                scores = lab.null_scores(texts, setup, mode)
                observed = [rate(score.p_value <= alpha for score in scores) for alpha in _CLAIMED]
                row: Row = {"Scheme": scheme, "Mode": mode, "Kind": kind, "Texts": len(texts)}
                row["Tests"] = len(scores)
                rows.append(
                    row | {f"Flagged at α = {a:g}": r for a, r in zip(_CLAIMED, observed, strict=True)}
                )
                series.append(Series(f"{scheme} {mode}, {kind}", _CLAIMED, observed))
    return Figure(
        "Every test uses a fresh key, so the intervals are over keys, for these texts. The exact test "
        "flags fewer than α, because counts are whole numbers.",
        "The claimed rate is assumed, and not measured.",
        lab.marking_models(),
        rows,
        [Chart("calibration", "Claimed against observed", "Claimed rate (α)", "Observed rate", series)],
        modes_left_out(lab.schemes, min(len(lab.texts), len(lab.human or lab.texts)), ONCE),
    )


def _groups(lab: Lab, setup: Setup) -> Iterator[tuple[str, list[str]]]:
    yield "unmarked", lab.texts
    yield "wrong key", [sample.marked for sample in lab.mark(lab.texts, setup)]
    if lab.human and lab.human != lab.texts:
        yield "human", lab.human
