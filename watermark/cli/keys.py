"""Where the key comes from."""

import os
from pathlib import Path

from watermark.cli.reading import read_file
from watermark.cli.terminal import tell
from watermark.errors import WatermarkError
from watermark.pipeline import Pipeline


def chosen_key(key: str | None, key_file: Path | None) -> str | None:
    """An option outranks WATERMARK_KEY. An empty key is a mistake, never a way to ask for the demo key."""
    if key is not None and key_file is not None:
        raise WatermarkError("Both --key and --key-file were given. Give only one.")
    source = "--key"
    if key_file is not None:
        source, key = f"The key file {key_file}", read_file(key_file).text.rstrip("\r\n")
    elif key is None:
        source, key = "WATERMARK_KEY", os.environ.get("WATERMARK_KEY")
    if key == "":
        raise WatermarkError(
            f"{source} is empty. Put a key in it, or leave it out to use the public demo key."
        )
    return key


def mention_demo_key(pipeline: Pipeline) -> None:
    # The authors' own scheme has no key at all.
    if pipeline.key is None and pipeline.scheme != "yang2023":
        tell(
            "Using the public demo key, so anyone can detect or forge this mark. "
            "Set WATERMARK_KEY or give --key-file to use your own.",
            style="yellow",
        )
