"""`watermark embed`."""

from functools import partial

from watermark.cli import options
from watermark.cli.batch.job import Batch, Job, Outcome
from watermark.cli.keys import chosen_key, mention_demo_key
from watermark.cli.meter import Meter
from watermark.cli.reading import read_file
from watermark.cli.terminal import counted, tell, warn
from watermark.cli.writing import require_writable, write_json, write_like
from watermark.pipeline import Pipeline


def embed(
    file: options.File = None,
    output: options.Output = None,
    key: options.Key = None,
    key_file: options.KeyFile = None,
    strength: options.Strength = "balanced",
    language: options.Language = "auto",
    scheme: options.Scheme = "v1",
    config: options.Config = None,
    encoding: options.Encoding = None,
    field: options.Field = None,
    as_json: options.AsJson = False,
) -> None:
    """Mark a text. The marked text goes to standard output, and a summary to standard error."""
    meter = Meter()
    settings = options.settings_from(config)
    pipeline = Pipeline(chosen_key(key, key_file), language, scheme, strength, settings, progress=meter.stage)
    require_writable(output)
    mention_demo_key(pipeline)
    if field is not None:
        job = Job(pipeline, "Marking", partial(_mark_record, pipeline), _summarise)
        Batch(file, output, field, encoding, as_json).run(job, meter)
        return
    source = read_file(file, encoding)
    with meter:
        marked = pipeline.mark(source.text).marked
    if as_json:
        write_json(marked, output)
    else:
        write_like(source, marked.text, output)
    found = marked.detection
    tell(
        f"Made {counted(len(marked.swaps), 'swap')}. Fast detection gives p = {found.p_value:.2g}, "
        f"with bit 1 in {found.ones:,} of {counted(found.total, 'counted word')}."
    )
    if marked.warning:
        warn(marked.warning)


def _mark_record(pipeline: Pipeline, text: str) -> Outcome:
    marked = pipeline.mark(text).marked
    return Outcome(marked.detection.watermarked, text=marked.text, warning=marked.warning)


def _summarise(done: int, found: int) -> str:
    return f"Marked {counted(done, 'record')}. Fast detection finds the mark in {found:,}."
