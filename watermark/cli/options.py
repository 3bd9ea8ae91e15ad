"""The options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from watermark.pipeline import LANGUAGE_CHOICES, SCHEMES
from watermark.settings import Settings
from watermark.strengths import STRENGTHS

File = Annotated[
    Path | None, typer.Argument(metavar="FILE", help="A text file. Without one, standard input is read.")
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Write the whole result as JSON.")]
Field = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Work on this field of each record of a JSON Lines or CSV file."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The input's encoding, if it is not recognised.")
]
Key = Annotated[
    str | None,
    typer.Option(metavar="TEXT", help="The secret key. WATERMARK_KEY and --key-file keep it out of history."),
]
KeyFile = Annotated[Path | None, typer.Option(metavar="FILE", help="A file that holds the secret key.")]
Language = Annotated[str, typer.Option(metavar="NAME", help=f"One of: {', '.join(LANGUAGE_CHOICES)}.")]
Scheme = Annotated[str, typer.Option(metavar="NAME", help=f"One of: {', '.join(SCHEMES)}.")]
Strength = Annotated[str, typer.Option(metavar="NAME", help=f"One of: {', '.join(STRENGTHS)}.")]
Config = Annotated[Path | None, typer.Option(metavar="FILE", help="A TOML file of settings.")]


def settings_from(config: Path | None) -> Settings:
    return Settings() if config is None else Settings.from_toml(config)
