"""How the mark grows with the text."""

from collections.abc import Iterator

import regex

from watermark.evaluation.experiments.columns import FOUND, ONLY_PLOTTED, strength_columns
from watermark.evaluation.experiments.sampling import SWEEP, modes, modes_left_out
from watermark.evaluation.figures import Figure, NotRun, Row, lines
from watermark.evaluation.lab import Lab

_LENGTHS = (50, 100, 150, 200, 250, 300)
_UNITS = {"en": ("Words", regex.compile(r"\S+")), "zh": ("Characters", regex.compile(r"\S"))}


def length(lab: Lab) -> Figure:
    unit, pattern = _UNITS[lab.language]
    long_texts = list(_joined(lab.texts, pattern))
    if not long_texts:
        raise NotRun(
            f"The texts have under {_LENGTHS[-1]} {unit.lower()} in all. Give more, or raise the limit."
        )
    rows: list[Row] = []
    for scheme in lab.schemes:
        setup = lab.setup(scheme)
        for count in _LENGTHS:
            openings = [text[: list(pattern.finditer(text))[count - 1].end()] for text in long_texts]
            for mode, samples in modes(scheme, lab.mark(openings, setup), SWEEP):
                scores = lab.marked_scores(samples, setup, mode)
                rows.append({"Scheme": scheme, "Mode": mode, unit: count, **strength_columns(scores)})
    return Figure(
        f"Texts shorter than {_LENGTHS[-1]} are joined to the next, then cut to each length and marked. "
        "Scheme v1 takes doubtful swaps only until it reaches its goal, which holds its Z back.",
        f"Z rises with length, and is higher in precise mode. {ONLY_PLOTTED}",
        lab.marking_models(),
        rows,
        [lines(f"{name} by length", rows, unit, [name], by=["Scheme", "Mode"]) for name in ("Z", FOUND)],
        modes_left_out(lab.schemes, len(long_texts), SWEEP),
    )


def _joined(texts: list[str], unit: regex.Pattern) -> Iterator[str]:
    """No text is used twice, so the samples stay independent."""
    joined = ""
    for text in texts:
        joined = f"{joined}\n\n{text}" if joined else text
        if len(unit.findall(joined)) >= _LENGTHS[-1]:
            yield joined
            joined = ""
