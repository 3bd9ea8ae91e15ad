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
    from watermark.evaluation import benchmark as measuring

    result = measuring.benchmark(data or [], options.settings_from(config), growth=not no_growth)
    if as_json:
        write_json(result, None)
    else:
        write([measuring.format_benchmark(result).rstrip("\n"), "\n"], None)
