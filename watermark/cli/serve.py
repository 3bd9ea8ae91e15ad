"""`watermark serve`."""

from typing import Annotated

import typer

from watermark.cli import options
from watermark.cli.keys import chosen_key


def serve(
    host: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Listen here. By default, only on this machine.")
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(metavar="NUMBER", min=1, max=65535, help="By default, the first free port from 7860."),
    ] = None,
    key: options.Key = None,
    key_file: options.KeyFile = None,
    config: options.Config = None,
) -> None:
    """Start the web app."""
    settings = options.settings_from(config)
    server_key = chosen_key(key, key_file)
    # Gradio takes seconds to import, which the other commands should not pay.
    from watermark.ui import server

    server.serve(host=host, port=port, settings=settings, key=server_key)
