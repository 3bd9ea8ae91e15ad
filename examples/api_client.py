"""Mark a text and find the mark again through a running app's API.

Start the app with ./run, then: .venv/bin/python examples/api_client.py [URL]
"""

import secrets
import sys
from pathlib import Path

from gradio_client import Client

SAMPLE = Path(__file__).parent.parent / "watermark" / "ui" / "samples" / "library.txt"


def main(url: str = "http://127.0.0.1:7860") -> None:
    # For a server with a login, add auth=("name", "password").
    client = Client(url, verbose=False, analytics_enabled=False)
    key = secrets.token_hex(16)
    original = SAMPLE.read_text(encoding="utf-8")

    marked = client.predict(text=original, key=key, strength="strong", api_name="/embed")
    for swap in marked["swaps"]:
        print(f"{swap['original']} -> {swap['replacement']}")

    for name, text in (("original", original), ("marked", marked["text"])):
        found = client.predict(text=text, key=key, api_name="/detect")
        print(f"{name}: {found['verdict']}, {found['ones']} of {found['total']}, p = {found['p_value']:.2g}")


if __name__ == "__main__":
    main(*sys.argv[1:2])
