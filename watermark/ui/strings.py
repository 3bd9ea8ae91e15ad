"""The interface's wording, in each language."""

import html
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from watermark.errors import WatermarkError

LOCALES = {"en": "English", "zh": "中文"}
_SUBSCRIPT = re.compile(r"(?<![A-Za-z])([Sτ])_([a-z]+)")


@cache
def messages(locale: str) -> dict[str, str]:
    path = Path(__file__).parent / "locales" / f"{locale}.json"
    return json.loads(path.read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Strings:
    locale: str

    def __call__(self, name: str, /, **values: object) -> str:
        return messages(self.locale)[name].format(**values)

    def html(self, name: str, /, **values: object) -> str:
        """The message as HTML, with its values escaped and the paper's subscripts set."""
        template = _SUBSCRIPT.sub(r"\1<sub>\2</sub>", html.escape(messages(self.locale)[name]))
        return template.format(**{field: html.escape(str(value)) for field, value in values.items()})

    def error(self, error: WatermarkError) -> str:
        return error.zh if self.locale == "zh" else str(error)
