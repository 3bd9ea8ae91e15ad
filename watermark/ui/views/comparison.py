"""The Mark tab's result: the original beside the marked text."""

from watermark.ui.draft import Draft
from watermark.ui.strings import Strings
from watermark.ui.views.markup import copy_button, download_button, note, p_text
from watermark.ui.views.text import Pane, legend_html, panes_html
from watermark.ui.views.verdict import card_html, explanation_html, public_key_html


def comparison_html(draft: Draft, t: Strings) -> str:
    original, marked = draft.original, draft.marked
    readings = {"original": original, "marked": marked}
    cards = "".join(card_html(side, each, each.fast.verdict, t) for side, each in readings.items())
    heading = f"<h3>{t.html('series.marked')}</h3>{copy_button(marked.text, t)}{_download_html(draft, t)}"
    panes = [
        Pane(
            "original",
            original,
            f"<h3>{t.html('series.original')}</h3>",
            {change.index: change.number for change in draft.changes},
        ),
        Pane("marked", marked, heading, {change.marked_index: change.number for change in draft.changes}),
    ]
    summary = t.html("mark.summary", swaps=len(draft.changes), words=f"{len(original.fast.words):,}")
    return (
        f"<div class='cards'>{cards}</div>"
        f"<div class='notes'>{note(f'{summary} {explanation_html(marked.fast, t)}')}"
        f"{_warnings_html(draft, t)}</div>{panes_html(panes, t)}{legend_html(t, 'precise', 'swap')}"
    )


def _download_html(draft: Draft, t: Strings) -> str:
    text, upload = draft.marked.text, draft.upload
    if upload is None:
        return download_button(t.html("download"), "marked.txt", text.encode())
    encoding = upload.decoded.charset.label if upload.decoded.can_hold(text) else "UTF-8"
    label = t.html("download.as", encoding=encoding)
    return download_button(label, upload.marked_name, upload.decoded.encode(text))


def _warnings_html(draft: Draft, t: Strings) -> str:
    marked, warnings = draft.marking.marked, []
    if marked.warning:
        name = "warning.fragile" if marked.detection.watermarked else "warning.weak"
        warnings.append(t.html(name, p=p_text(marked.detection.p_value)))
    if draft.upload and not draft.upload.decoded.can_hold(marked.text):
        warnings.append(t.html("warning.encoding", encoding=draft.upload.decoded.charset.label))
    return "".join(note(warning, "caution") for warning in warnings) + public_key_html(draft.pipeline, t)
