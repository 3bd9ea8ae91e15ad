"""How much of each attack the mark survives."""

from collections.abc import Iterator, Sequence

from watermark.errors import WatermarkError
from watermark.evaluation.backends import rewriter_for
from watermark.evaluation.estimates import f1, mean, rate
from watermark.evaluation.experiments.columns import closeness_columns
from watermark.evaluation.experiments.sampling import SWEEP, modes, modes_left_out
from watermark.evaluation.figures import Figure, NotRun, Row, lines
from watermark.evaluation.lab import Lab, Sample, Setup
from watermark.progress import quiet

_ALPHA = 0.05
_PER_WORD = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5)
_PER_SENTENCE = (0.0, 0.2, 0.4, 0.5, 0.6, 0.8, 1.0)
# By attack, probability and mode.
_PAPER_NUMBERS = {
    ("delete", 0.1, "fast"): "Z 3.00",
    ("delete", 0.1, "precise"): "Z 3.63",
    ("delete", 0.2, "fast"): "Z 2.50",
    ("delete", 0.2, "precise"): "Z 2.96",
    ("polish", 0.6, "fast"): "METEOR about 0.5",
    ("translate", 0.5, "fast"): "F1 above 0.75",
    ("translate", 0.5, "precise"): "F1 above 0.75",
}


def delete(lab: Lab) -> Figure:
    paper = "The mark holds up to 0.3 and is almost erased at 0.5. Its table of Z does not name a language."
    return _under_attack(lab, "delete", _PER_WORD, "The probability is per word or symbol.", paper)


def synonym(lab: Lab) -> Figure:
    note = (
        "The probability is per word, and a picked word changes only if scheme v1 has a substitute for it. "
        "Scheme paper counts many more words than those, so this attack is gentler on it."
    )
    return _under_attack(lab, "synonym", _PER_WORD, note, "The mark is almost erased at 0.5.")


def polish(lab: Lab) -> Figure:
    return _under_rewriting(lab, "polish", "Polishing by GPT-3.5-turbo does more damage than re-translation.")


def translate(lab: Lab) -> Figure:
    return _under_rewriting(lab, "translate", "By Baidu and DeepL, between English and Chinese.")


def _under_rewriting(lab: Lab, kind: str, paper: str) -> Figure:
    try:
        rewriter_for(kind, lab.language, lab.settings, quiet)
    except WatermarkError as error:
        raise NotRun(str(error)) from error
    return _under_attack(lab, kind, _PER_SENTENCE, "The probability is per sentence.", paper)


def _under_attack(lab: Lab, kind: str, probabilities: Sequence[float], note: str, paper: str) -> Figure:
    rows: list[Row] = []
    backends: list[str] = []
    for scheme in lab.schemes:
        setup = lab.setup(scheme)
        samples = lab.mark(lab.texts, setup)
        try:
            attacks = [
                lab.attacked(s, kind, probabilities) for s in lab.each(f"attacking, {scheme}", samples)
            ]
        except WatermarkError as error:
            raise NotRun(str(error)) from error
        backends += [f"attack by {backend}" for backend, _ in attacks]
        versions = {p: [texts[step] for _, texts in attacks] for step, p in enumerate(probabilities)}
        rows += _rows(lab, kind, setup, samples, versions)
    charts = [lines(name, rows, "Probability", [name], by=["Scheme", "Mode"]) for name in ("F1", "Z")]
    charts.append(lines("Fidelity", rows, "Probability", ["Similarity", "METEOR"], by=["Scheme"]))
    return Figure(
        f"{note} F1 is at α = {_ALPHA}, for as many unmarked texts as marked ones. Similarity and METEOR "
        "compare the attacked text with the marked one. Changed counts the texts that the attack altered.",
        paper,
        [*lab.fidelity_models(), *dict.fromkeys(backends)],
        rows,
        charts,
        modes_left_out(lab.schemes, len(lab.texts), SWEEP),
    )


def _rows(
    lab: Lab, kind: str, setup: Setup, marked: list[Sample], versions: dict[float, list[str]]
) -> Iterator[Row]:
    for mode, samples in modes(setup.scheme, marked, SWEEP):
        unmarked = lab.null_scores([sample.original for sample in samples], setup, mode)
        false_positives = rate(score.p_value <= _ALPHA for score in unmarked).value
        for probability, attacked in versions.items():
            texts = attacked[: len(samples)]
            scores = lab.scores(texts, [sample.key for sample in samples], setup, mode)
            pairs = [(sample.marked, text) for sample, text in zip(samples, texts, strict=True)]
            yield {
                "Scheme": setup.scheme,
                "Mode": mode,
                "Probability": probability,
                "Texts": len(samples),
                "Changed": sum(before != after for before, after in pairs),
                "F1": f1(rate(score.p_value <= _ALPHA for score in scores), false_positives),
                "Z": mean(score.z for score in scores),
                **(closeness_columns(lab, pairs) if mode == "fast" else {}),
                "The paper": _PAPER_NUMBERS.get((kind, probability, mode)),
            }
