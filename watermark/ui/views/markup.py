"""Small pieces that the views share. Arguments named `content` or `cells` are HTML already."""

import base64
from collections.abc import Iterable
from html import escape
from typing import Any

import gradio as gr

from watermark.results import Word
from watermark.ui.strings import Strings

_LONGEST_SHOWN_WORD = 40


def view(value: str = "", **options: Any) -> gr.HTML:
    """An element whose words, buttons and file inputs `static/page.js` brings to life."""
    return gr.HTML(
        value, js_on_load="watermark.attach(element, trigger, watch);", apply_default_css=False, **options
    )


def figure(**options: Any) -> gr.Plot:
    return gr.Plot(show_label=False, container=False, visible=False, min_width=320, **options)


def p_text(p_value: float) -> str:
    if p_value >= 1e-3:
        return f"{p_value:.3g}"
    mantissa, exponent = f"{p_value:.1e}".split("e")
    return f"{mantissa}×10{str(int(exponent)).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def short(word: str) -> str:
    return word if len(word) <= _LONGEST_SHOWN_WORD else word[:_LONGEST_SHOWN_WORD] + "…"


def score_html(score: float | None, t: Strings, digits: int = 2) -> str:
    return f"<span class='none'>{t.html('not_computed')}</span>" if score is None else f"{score:.{digits}f}"


def bit_html(bit: int | None, counted: bool = True) -> str:
    style = f"b{bit}" if counted and bit is not None else "idle"
    return f"<span class='bit {style}'>{'–' if bit is None else bit}</span>"


def evidence_html(word: Word) -> str:
    """A word's bit if it counts, and a dash if it does not."""
    return bit_html(word.bit if word.counted else None)


def row(cells: Iterable[str], style: str = "") -> str:
    first, *rest = cells
    return (
        f"<tr class='{style}'><th scope='row'>{first}</th>{''.join(f'<td>{cell}</td>' for cell in rest)}</tr>"
    )


def table(headings: Iterable[str], rows: Iterable[str], style: str) -> str:
    head = "".join(f"<th scope='col'>{cell}</th>" for cell in headings)
    return (
        f"<div class='table {style}'><table><thead><tr>{head}</tr></thead>"
        f"<tbody>{''.join(rows)}</tbody></table></div>"
    )


def button(content: str, action: str, /, **details: object) -> str:
    data = "".join(f' data-{name}="{escape(str(value))}"' for name, value in details.items())
    return f"<button type='button' data-action='{action}'{data}>{content}</button>"


def copy_button(text: str, t: Strings) -> str:
    """Base64, since a browser changes the line ends of anything that it parses as HTML."""
    return button(t.html("copy"), "copy", content=base64.b64encode(text.encode()).decode())


def download_button(content: str, name: str, data: bytes) -> str:
    return button(content, "download", name=name, content=base64.b64encode(data).decode())


def note(content: str, style: str = "") -> str:
    return f"<p class='note {style}'>{content}</p>"
