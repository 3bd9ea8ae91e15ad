"""What marking does to the words."""

from collections import Counter
from collections.abc import Iterable

from watermark.evaluation.experiments.columns import ONLY_PLOTTED, fidelity_columns, strength_columns
from watermark.evaluation.figures import Chart, Figure, Row, Series
from watermark.evaluation.lab import Lab, Sample

_HEAT_MAP_WORDS = 12
_HEAT_MAP_REPLACEMENTS = 5
_EXAMPLES = 5


def fidelity(lab: Lab) -> Figure:
    rows: list[Row] = []
    similarities, meteors = [], []
    for scheme in lab.schemes:
        samples = lab.mark(lab.texts, lab.setup(scheme))
        rows.append({"Scheme": scheme, "Texts": len(samples), **fidelity_columns(lab, samples)})
        scores = [lab.closeness(sample.original, sample.marked) for sample in samples]
        similarities.append(Series(scheme, [], [similarity for similarity, _ in scores]))
        meteors.append(Series(scheme, [], [meteor for _, meteor in scores]))
    return Figure(
        "Marked text against its original. METEOR matches words and stems, so a synonym counts as a change. "
        "Neither score tells a good swap from a broken one: read the replacements too.",
        ONLY_PLOTTED,
        lab.fidelity_models(),
        rows,
        [
            Chart("boxes", "Similarity", "", "Cosine", similarities),
            Chart("boxes", "METEOR", "", "Score", meteors),
        ],
    )


def replacements(lab: Lab) -> Figure:
    rows: list[Row] = []
    charts = []
    for scheme in lab.schemes:
        swaps = _swaps(lab.mark(lab.texts, lab.setup(scheme)))
        row: Row = {"Scheme": scheme, "Texts": len(lab.texts), "Swaps": swaps.total()}
        rows.append(row | {"Different swaps": len(swaps), "Most frequent": _listed(swaps)})
        if swaps:
            title = f"Most replaced words, {scheme}"
            charts.append(Chart("heatmap", title, "Replacements, by frequency", "", _heat_map_rows(swaps)))
    note = "Each row is an original word, and each cell one of its replacements, with its count."
    paper = "A word is not always replaced by the same substitute."
    return Figure(note, paper, lab.marking_models(), rows, charts)


def ablation(lab: Lab) -> Figure:
    rows: list[Row] = []
    for scheme in lab.schemes:
        usual = lab.setup(scheme)
        usual_swaps = _swaps(lab.mark(lab.texts, usual))
        variants = {
            "both": usual,
            "no τ_sent": usual._replace(tau_sent=0.0),
            "no τ_word": usual._replace(tau_word=0.0),
        }
        for name, setup in variants.items():
            samples = lab.mark(lab.texts, setup)
            new = Counter({swap: n for swap, n in _swaps(samples).items() if swap not in usual_swaps})
            row: Row = {"Scheme": scheme, "Thresholds": name}
            row |= strength_columns(lab.marked_scores(samples, setup, "fast")) | fidelity_columns(
                lab, samples
            )
            rows.append(row | {"New swaps": new.total(), "Such as": _listed(new)})
    return Figure(
        "A threshold is removed by setting it to 0; detection is fast. New swaps are those never made with "
        "both thresholds. Scheme v1 keeps its table and its scorer, so it leans less on either.",
        "By example only: warm → cool without τ_sent, and green grass → grass grass without τ_word.",
        lab.fidelity_models(),
        rows,
    )


def _swaps(samples: Iterable[Sample]) -> Counter[tuple[str, str]]:
    return Counter(swap for sample in samples for swap in sample.swaps)


def _listed(swaps: Counter[tuple[str, str]]) -> str | None:
    return ", ".join(f"{word} → {new}" for (word, new), _ in swaps.most_common(_EXAMPLES)) or None


def _heat_map_rows(swaps: Counter[tuple[str, str]]) -> list[Series]:
    rows = []
    for word, _ in Counter(word for word, _ in swaps.elements()).most_common(_HEAT_MAP_WORDS):
        own = [(new, count) for (old, new), count in swaps.most_common() if old == word]
        shown = own[:_HEAT_MAP_REPLACEMENTS]
        rows.append(Series(word, [new for new, _ in shown], [count for _, count in shown]))
    return rows
