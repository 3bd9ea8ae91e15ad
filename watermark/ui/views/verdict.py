"""Verdicts in plain words, and the figures behind them."""

from watermark.encoding import DEMO_KEY
from watermark.pipeline import Pipeline
from watermark.results import Detection
from watermark.ui.reading import Reading
from watermark.ui.strings import Strings
from watermark.ui.views.markup import note, p_text, row, table


def verdict_html(verdict: str, t: Strings) -> str:
    return f"<span class='verdict {verdict}'>{t.html(f'verdict.{verdict}')}</span>"


def explanation_html(detection: Detection, t: Strings) -> str:
    return t.html(
        f"meaning.{detection.verdict}",
        ones=f"{detection.ones:,}",
        total=f"{detection.total:,}",
        p=p_text(detection.p_value),
        alpha=detection.alpha,
    )


def card_html(side: str, reading: Reading, verdict: str, t: Strings, *, both_modes: bool = True) -> str:
    rows = [_figures_row("fast", reading.fast, t)]
    if both_modes:
        rows.append(_figures_row("precise", reading.precise, t))
    headings = [t.html(f"figures.{name}") for name in ("mode", "ones", "z", "p")]
    return (
        f"<section class='card' data-side='{side}'><header><h2>{t.html(f'series.{side}')}</h2>"
        f"{verdict_html(verdict, t)}</header>{table(headings, rows, 'figures-table')}</section>"
    )


def public_key_html(pipeline: Pipeline, t: Strings) -> str:
    if pipeline.scheme == "yang2023":
        return note(t.html("warning.keyless"), "caution")
    return note(t.html("warning.demo_key"), "caution") if pipeline.key in (None, DEMO_KEY) else ""


def _figures_row(mode: str, detection: Detection | None, t: Strings) -> str:
    name = t.html(f"figures.{mode}")
    if detection is None:
        return row([name, f"<span class='none'>{t.html('not_computed')}</span>", "", ""], mode)
    counts = f"{detection.ones:,} / {detection.total:,}"
    return row([name, counts, f"{detection.z_score:.2f}", f"<b>{p_text(detection.p_value)}</b>"], mode)
