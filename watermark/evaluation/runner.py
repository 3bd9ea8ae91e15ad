"""Run the chosen experiments and write the report."""

import os
import platform
from collections.abc import Collection, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from statistics import fmean

from watermark.errors import WatermarkError, require_choice
from watermark.evaluation.attacks import require_seed
from watermark.evaluation.corpus import Corpus, read_corpus
from watermark.evaluation.environment import LANGUAGE_NAMES
from watermark.evaluation.experiments import EXPERIMENTS, experiment, heading
from watermark.evaluation.figures import NotRun, Report, Result
from watermark.evaluation.journal import Journal
from watermark.evaluation.lab import Lab, ReportProgress
from watermark.evaluation.report import write_report
from watermark.pipeline import Pipeline
from watermark.settings import Settings

_MARKING_SCHEMES = ("v1", "paper")


def evaluate(
    data: Path | None,
    output: Path,
    *,
    field: str = "text",
    limit: int | None = None,
    experiments: Sequence[str] | None = None,
    schemes: Sequence[str] | None = None,
    human: Path | None = None,
    language: str = "auto",
    strength: str = "balanced",
    settings: Settings | None = None,
    seed: int = 0,
    report_progress: ReportProgress | None = None,
) -> None:
    """Write an HTML report to `output`, and its figures beside it as JSON.

    `data` and `human` are JSON Lines files; without `data`, a small model-written sample is used. `limit`
    is the most texts for each language. By default every experiment runs, on scheme v1. Finished
    measurements are kept beside the report, so the same call resumes after an interruption.
    """
    settings = Settings() if settings is None else settings
    Pipeline(language=language, strength=strength, settings=settings)
    names = _chosen("experiments", experiments or EXPERIMENTS, EXPERIMENTS)
    schemes = _chosen("schemes", schemes or ["v1"], _MARKING_SCHEMES)
    require_seed(seed)
    _require_limit(limit)
    data, human, output = Path(data) if data else None, Path(human) if human else None, Path(output)
    _require_place(output, [path for path in (data, human) if path])

    corpus = read_corpus(data, human, field, language, limit)
    journal = Journal(output.with_suffix(".resume"), settings)
    report_progress = report_progress or (lambda step, done, total: None)
    results = []
    for code, texts in sorted(corpus.texts.items()):
        lab = Lab(
            code,
            texts,
            corpus.human.get(code, []),
            schemes,
            strength,
            settings,
            seed,
            journal,
            report_progress,
        )
        results += [_run(name, lab) for name in names]
    results.sort(key=lambda result: names.index(result.experiment))
    about = _about_texts(data, human, corpus)
    about |= {"Schemes": ", ".join(schemes), "Strength of v1": strength, "Seed": str(seed)}
    about["Machine"] = _machine(settings)
    write_report(Report(about, asdict(settings), results), output)


def _run(name: str, lab: Lab) -> Result:
    def report_progress(step: str, done: int, total: int) -> None:
        lab.report_progress(f"{heading(name)}, {LANGUAGE_NAMES[lab.language]}: {step}", done, total)

    try:
        figure = experiment(name)(replace(lab, report_progress=report_progress))
    except NotRun as reason:
        return Result(name, heading(name), lab.language, None, str(reason))
    return Result(name, heading(name), lab.language, figure, None)


def _chosen(option: str, given: Sequence[str], choices: Collection[str]) -> list[str]:
    given = [given] if isinstance(given, str) else list(given)
    for name in given:
        require_choice(option, name, choices)
    return [choice for choice in choices if choice in given]


def _require_limit(limit: int | None) -> None:
    if limit is not None and (isinstance(limit, bool) or not isinstance(limit, int) or limit < 1):
        raise WatermarkError(f"limit cannot be {limit!r}. Give a whole number of texts, 1 or more.")


def _require_place(output: Path, inputs: list[Path]) -> None:
    """Before the work, so that an hour of it does not end in a refusal."""
    if output.suffix.lower() not in (".html", ".htm") or output.is_dir():
        raise WatermarkError(f"The report cannot be {output}. Name a file that ends in .html.")
    for path in (output, output.with_suffix(".json"), output.with_suffix(".resume")):
        if any(path.resolve() == source.resolve() for source in inputs):
            raise WatermarkError(f"The report would overwrite its input, {path}. Give it another name.")


def _about_texts(data: Path | None, human: Path | None, corpus: Corpus) -> dict[str, str]:
    about = {
        "Data": data.name if data else "The built-in sample: model-written, and too small for firm figures"
    }
    if human:
        about["Human data"] = human.name
    for kind, groups in (("texts", corpus.texts), ("human texts", corpus.human)):
        for code, texts in sorted(groups.items()):
            unit = "words" if code == "en" else "characters"
            size = fmean(len(text.split()) if code == "en" else len("".join(text.split())) for text in texts)
            unused = "" if code in corpus.texts else " (not used: the data has no text in this language)"
            about[f"{LANGUAGE_NAMES[code]} {kind}"] = f"{len(texts)}, of {size:.0f} {unit} on average{unused}"
    if corpus.left_out:
        about["Rows left out"] = f"{corpus.left_out} (no words, another language, or a repeat)"
    return about


def _machine(settings: Settings) -> str:
    import torch

    from watermark.synonyms.loading import runtime_for

    runtime = runtime_for(settings)
    return (
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores; torch {torch.__version__} on "
        f"{runtime.device}, {str(runtime.dtype).removeprefix('torch.')}, threads: {torch.get_num_threads()}"
    )
