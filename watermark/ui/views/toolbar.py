"""The examples and the upload button above a text box."""

from watermark.ui.config import Limit
from watermark.ui.strings import Strings
from watermark.ui.views.markup import button


def toolbar_html(examples: list[str], limit: Limit, t: Strings) -> str:
    buttons = "".join(button(t.html(f"example.{name}"), "select", example=name) for name in examples)
    return (
        f"<div class='toolbar'><span>{t.html('examples')}</span>{buttons}"
        f"<label class='upload'>{t.html('upload')}"
        f"<input type='file' data-limit='{limit.file_bytes}'></label></div>"
    )
