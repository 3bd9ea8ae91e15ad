"""`watermark attack`, `evaluate` and `benchmark`. Each imports its work late, to keep start-up quick."""

from pathlib import Path
from typing import Annotated

import typer

from watermark.cli import options
from watermark.cli.meter import Meter
from watermark.cli.reading import read_file
from watermark.cli.terminal import tell, warn
from watermark.cli.writing import require_writable, write, write_json, write_like


def attack(
    file: options.File = None,
    output: options.Output = None,
    kind: Annotated[
        str, typer.Option(metavar="NAME", help="One of: delete, synonym, polish, translate.")
    ] = "delete",
    probability: Annotated[
        float,
        typer.Option(metavar="P", help="For each word (delete, synonym) or sentence (polish, translate)."),
    ] = 0.1,
    seed: Annotated[int, typer.Option(metavar="NUMBER", help="The same seed gives the same attack.")] = 0,
    language: options.Language = "auto",
    config: options.Config = None,
    encoding: options.Encoding = None,
    as_json: options.AsJson = False,
) -> None:
    """Edit a text as an attacker with no key would. Pipe the result to detect to see what survives."""
    from watermark import evaluation

    settings = options.settings_from(config)
    require_writable(output)
    source = read_file(file, encoding)
    with Meter() as meter:
        attacked = evaluation.attack(
            source.text,
            kind,
            probability,
            seed=seed,
            language=language,
            settings=settings,
            progress=meter.stage,
        )
    if as_json:
        write_json(attacked, output)
    else:
        write_like(source, attacked.text, output)
    tell(f"Attack: {kind}, with probability {probability:g}. Back end: {attacked.backend}.")
    if attacked.text == attacked.original:
        warn("The attack changed nothing, so it tests nothing. Raise --probability, or try another --seed.")


def evaluate(
    data: Annotated[
        Path | None,
        typer.Argument(metavar="DATA", help="A JSON Lines file of texts. By default, a built-in sample."),
    ] = None,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="The report. Its JSON is written beside it."),
    ] = Path("report.html"),
    field: Annotated[str, typer.Option(metavar="NAME", help="The field that holds each text.")] = "text",
    human: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A JSON Lines file of texts written by people.")
    ] = None,
    limit: Annotated[int | None, typer.Option(metavar="NUMBER", help="The most texts per language.")] = None,
    experiments: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="Separated by commas. By default, all.")
    ] = None,
    scheme: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="v1 (the default), paper, or v1,paper.")
    ] = None,
    strength: options.Strength = "balanced",
    language: options.Language = "auto",
    seed: Annotated[int, typer.Option(metavar="NUMBER", help="The same seed gives the same figures.")] = 0,
    config: options.Config = None,
) -> None:
    """Run the paper's experiments and write an HTML report. An interrupted run resumes."""
    from watermark import evaluation

    settings = options.settings_from(config)
    require_writable(output)
    with Meter() as meter:
        evaluation.evaluate(
            data,
            output,
            field=field,
            limit=limit,
            experiments=_names(experiments),
            schemes=_names(scheme),
            human=human,
            language=language,
            strength=strength,
            settings=settings,
            seed=seed,
            report_progress=meter.count,
        )
    tell(f"Wrote {output} and {output.with_suffix('.json')}.")


def _names(values: list[str] | None) -> list[str] | None:
    return [name.strip() for value in values for name in value.split(",")] if values else None


def benchmark(
    data: Annotated[
        list[Path] | None,
        typer.Argument(metavar="DATA", help="JSON Lines files of texts. By default, a built-in sample."),
    ] = None,
    no_growth: Annotated[
        bool, typer.Option("--no-growth", help="Leave out the slow run on ten times the text.")
    ] = False,
    config: options.Config = None,
    as_json: options.AsJson = False,
) -> None:
    """Measure speed, memory and growth on this machine."""
    import watermark.evaluation.benchmark as measuring

    result = measuring.benchmark(data or [], options.settings_from(config), growth=not no_growth)
    if as_json:
        write_json(result, None)
    else:
        write([measuring.format_benchmark(result).rstrip("\n"), "\n"], None)
