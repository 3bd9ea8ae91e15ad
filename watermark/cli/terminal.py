"""Messages for people. A terminal never acts on anything in the user's text."""

import re
import sys

from rich.console import Console
from rich.text import Text

# Control characters other than tabs and line ends, and the marks that reorder what is shown.
_ACTIVE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]|\r(?!\n)")

messages = Console(stderr=True, soft_wrap=True)


def inert(text: str) -> str:
    """Spell out what a terminal would obey. JSON stays valid, since the spelling is JSON's own."""
    return _ACTIVE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def tell(message: str, style: str = "") -> None:
    """One line on standard error, which leaves standard output to the result."""
    messages.print(Text(inert(message), style=style))


def warn(message: str) -> None:
    tell(f"Warning: {message}", style="yellow")


def show(text: Text) -> None:
    Console(file=sys.stdout, soft_wrap=True).print(text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
