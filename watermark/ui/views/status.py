"""The line under a tab's inputs: progress, a notice or an error."""

from html import escape

from watermark.errors import WatermarkError
from watermark.ui.strings import Strings
from watermark.ui.views.markup import button


def progress_html(label: str, stage: str, done: int, total: int, t: Strings) -> str:
    amount = f" value='{done}' max='{total}'" if done and total > 1 else ""
    detail = "" if stage == "working" else f" <span>{t.html(f'stage.{stage}')}</span>"
    return (
        f"<div class='busy' role='status'><p><b>{t.html(label)}</b>{detail}</p>"
        f"<progress{amount}></progress>{button(t.html('cancel'), 'stop')}</div>"
    )


def notice_html(notice: WatermarkError | str | None, t: Strings) -> str:
    if isinstance(notice, WatermarkError):
        return f"<p class='notice error' role='alert'>{escape(t.error(notice))}</p>"
    return f"<p class='notice' role='status'>{t.html(notice)}</p>" if notice else ""
