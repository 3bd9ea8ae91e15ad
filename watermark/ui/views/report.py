"""The Detect tab's result."""

from html import escape

from watermark.ui.finding import Finding
from watermark.ui.strings import Strings
from watermark.ui.views.markup import button, note, p_text, short
from watermark.ui.views.text import Pane, legend_html, panes_html
from watermark.ui.views.verdict import card_html, explanation_html, public_key_html


def report_html(finding: Finding, t: Strings) -> str:
    reading, detection = finding.reading, finding.detection
    spans = [(passage.start, passage.end) for passage in finding.passages]
    pane = Pane("tested", reading, f"<h3>{t.html('series.tested')}</h3>", shaded=spans)
    verdict = "passages_only" if spans and not detection.watermarked else detection.verdict
    legend = [name for name, shown in (("precise", reading.precise), ("shaded", spans)) if shown]
    return (
        f"<div class='cards'>{card_html('tested', reading, verdict, t)}"
        f"<div class='notes'>{note(explanation_html(detection, t))}"
        f"{note(t.html(f'proves.{verdict}'))}"
        f"{public_key_html(finding.pipeline, t)}</div></div>"
        f"{_passages_html(finding, t)}{panes_html([pane], t)}{legend_html(t, *legend)}"
    )


def _passages_html(finding: Finding, t: Strings) -> str:
    if not finding.passages:
        return ""
    first_words = {word.start: index for index, word in enumerate(finding.reading.fast.words)}
    links = [
        button(
            f"{escape(short(finding.reading.text[passage.start : passage.end]))} "
            f"p&nbsp;=&nbsp;{p_text(passage.p_value)}",
            "reveal",
            index=first_words[passage.start],
        )
        for passage in finding.passages
    ]
    return (
        f"<section class='passages'><h3>{t.html('passages', count=len(links))}</h3>"
        f"{note(t.html('passages.meaning', alpha=finding.detection.alpha))}{''.join(links)}</section>"
    )
