"""The `watermark` command."""

from collections.abc import Sequence

import typer

from watermark.cli.detect import detect
from watermark.cli.embed import embed
from watermark.cli.experiments import attack, benchmark, evaluate
from watermark.cli.serve import serve
from watermark.cli.terminal import tell
from watermark.errors import WatermarkError

REFUSED = 2

app = typer.Typer(
    help="Watermark English and Chinese text by swapping synonyms, and detect the mark.",
    no_args_is_help=True,
    add_completion=False,
    # Typer's tracebacks can print local variables, and so the key.
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (embed, detect, serve, attack, evaluate, benchmark):
    app.command()(command)


def main(arguments: Sequence[str] | None = None) -> None:
    try:
        app(arguments, prog_name="watermark")
    except WatermarkError as error:
        tell(f"Error: {error}", style="red")
        raise SystemExit(REFUSED) from None
