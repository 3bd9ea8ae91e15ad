"""`watermark detect`."""

from functools import partial
from typing import Annotated

import typer

from watermark.cli import options
from watermark.cli.batch.job import Batch, Job, Outcome
from watermark.cli.keys import chosen_key, mention_demo_key
from watermark.cli.meter import Meter
from watermark.cli.reading import read_file
from watermark.cli.terminal import counted, show
from watermark.cli.verdicts import coloured_words, describe, describe_passages
from watermark.cli.writing import (
    fields_of,
    goes_to_terminal,
    require_apart,
    require_writable,
    write,
    write_json,
)
from watermark.errors import require_choice
from watermark.pipeline import MODES, Pipeline, require_alpha
from watermark.strengths import DEFAULT_ALPHA

_RECORD_FIELDS = ("verdict", "p_value", "z_score", "ones", "total")


def detect(
    file: options.File = None,
    output: options.Output = None,
    key: options.Key = None,
    key_file: options.KeyFile = None,
    mode: Annotated[
        str, typer.Option(metavar="NAME", help="fast needs no model; precise runs the models.")
    ] = "fast",
    alpha: Annotated[
        float, typer.Option(metavar="P", help="The chance of a false positive that you accept.")
    ] = DEFAULT_ALPHA,
    passages: Annotated[
        bool, typer.Option("--passages", help="Also search a long document for marked passages.")
    ] = False,
    language: options.Language = "auto",
    scheme: options.Scheme = "v1",
    config: options.Config = None,
    encoding: options.Encoding = None,
    field: options.Field = None,
    as_json: options.AsJson = False,
) -> None:
    """Test a text for the mark, and give a verdict and a p-value."""
    meter = Meter()
    settings = options.settings_from(config)
    pipeline = Pipeline(chosen_key(key, key_file), language, scheme, settings=settings, progress=meter.stage)
    require_choice("mode", mode, MODES)
    require_alpha(alpha)
    require_writable(output)
    mention_demo_key(pipeline)
    if field is not None:
        Batch(file, output, field, encoding, as_json).run(_job(pipeline, mode, alpha, passages), meter)
        return
    require_apart(file, output)
    text = read_file(file, encoding).text
    with meter:
        found = pipeline.detect(text, mode, alpha)
    located = pipeline.locate(text, alpha) if passages else None
    if as_json:
        write_json(found if located is None else {**fields_of(found), "passages": located}, output)
        return
    if goes_to_terminal(output):
        show(coloured_words(text, found))
    write([describe(found), "" if located is None else describe_passages(text, located)], output)


def _job(pipeline: Pipeline, mode: str, alpha: float, passages: bool) -> Job:
    def check(text: str) -> Outcome:
        found = pipeline.tally(text, mode, alpha)
        values = [getattr(found, name) for name in _RECORD_FIELDS]
        if passages:
            values.append([fields_of(passage) for passage in pipeline.locate(text, alpha)])
        return Outcome(found.watermarked, added=values)

    names = [*_RECORD_FIELDS, "passages"] if passages else _RECORD_FIELDS
    adds = tuple(f"watermark_{name}" for name in names)
    return Job(pipeline, "Checking", check, partial(_summarise, alpha), adds, options=(mode, alpha))


def _summarise(alpha: float, done: int, found: int) -> str:
    return (
        f"Checked {counted(done, 'record')} and found the mark in {found:,}. "
        f"On average, up to {100 * alpha:g}% of unmarked records are flagged by chance."
    )
