"""How long detection takes. Never resumed and never helped by a memo."""

from dataclasses import replace
from time import perf_counter

from watermark.evaluation.estimates import mean
from watermark.evaluation.experiments.sampling import ONCE, modes, modes_left_out
from watermark.evaluation.figures import Figure, Row
from watermark.evaluation.lab import Lab
from watermark.progress import quiet
from watermark.synonyms.models import Models
from watermark.text.recognition import LANGUAGES

_MOST_TEXTS = 20
_PAPER_SECONDS = {"en": {"fast": 0.009, "precise": 7.646}, "zh": {"fast": 0.011, "precise": 5.094}}
_WARM_UP = {"en": "This is a simple way to begin.", "zh": "这是一个非常简单的方法。"}


def timing(lab: Lab) -> Figure:
    Models(LANGUAGES[lab.language], lab.settings, {}, quiet).load()
    rows: list[Row] = []
    for scheme in lab.schemes:
        setup = lab.setup(scheme)
        pipeline = replace(lab.pipeline(setup), memo=None)
        for mode, samples in modes(scheme, lab.mark(lab.texts[:_MOST_TEXTS], setup), ONCE):
            pipeline.detect(_WARM_UP[lab.language], mode)
            seconds = []
            for sample in lab.each(f"{mode} detection, {scheme}", samples):
                start = perf_counter()
                pipeline.detect(sample.marked, mode)
                seconds.append(perf_counter() - start)
            row: Row = {"Scheme": scheme, "Mode": mode, "Texts": len(samples)}
            row["Milliseconds"] = mean((1000 * taken for taken in seconds), 0)
            rows.append(row | {"The paper": round(1000 * _PAPER_SECONDS[lab.language][mode])})
    return Figure(
        "Time for one marked text, with the models loaded and none of their answers kept.",
        "For 200 words or characters; precise detection on an RTX 2080 Ti.",
        lab.marking_models(),
        rows,
        not_run=modes_left_out(lab.schemes, len(lab.texts), ONCE),
    )
