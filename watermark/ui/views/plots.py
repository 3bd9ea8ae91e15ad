"""The Plotly figures. They hold no visitor's text, and the style sheet colours their labels."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

import gradio as gr
import plotly.graph_objects as go

from watermark.binomial import probability, upper_tail, z_score
from watermark.results import Detection
from watermark.ui.strings import Strings

_GREY, _ACCENT, _AMBER = "#8793a5", "#6d70f2", "#d98407"
_COLOURS = {"original": _GREY, "marked": _ACCENT, "tested": _ACCENT}
_ATTACK_STYLES = ((_ACCENT, "circle"), ("#0d9db5", "square"), ("#d6539c", "diamond"), (_GREY, "triangle-up"))
_MAX_POINTS = 160


def distribution_plot(series: Mapping[str, Detection], t: Strings) -> Any:
    """Of the last series: the others have another count of words, and so another distribution."""
    side, detection = list(series.items())[-1]
    total, needed = detection.total, _ones_needed(detection)
    reach = math.ceil(2.5 * math.sqrt(total))
    low, high = max(0, total // 2 - reach), min(total, total // 2 + reach)
    counts = range(low, high + 1, 1 + (high - low) // _MAX_POINTS)
    chances = [probability(ones, total) for ones in counts]
    colours = [_AMBER if needed is not None and ones >= needed else _GREY for ones in counts]
    traces: list[Any] = [go.Bar(x=list(counts), y=chances, marker_color=colours, name=t("plot.unmarked"))]
    heights = [0, max(chances)]
    if needed is not None:
        label = t("plot.needed", needed=needed)
        traces.append(_line([needed - 0.5] * 2, heights, label, _AMBER, "dash"))
    traces.append(_line([detection.ones] * 2, heights, f"{t(f'series.{side}')}: {detection.ones}", _ACCENT))
    return _shown(traces, t("plot.distribution"), t("plot.ones", total=total), {"title": t("plot.chance")})


def evidence_plot(series: Mapping[str, Detection], t: Strings) -> Any:
    traces = [
        _line(*_running_p_values(detection), t(f"series.{side}"), _COLOURS[side])
        for side, detection in series.items()
    ]
    last = list(series.values())[-1]
    traces.append(_line([0, len(last.words)], [last.alpha] * 2, f"α = {last.alpha}", _AMBER, "dash"))
    axis = {"title": t("plot.p"), "type": "log", "autorange": "reversed", "exponentformat": "power"}
    return _shown(traces, t("plot.evidence"), t("plot.position"), axis | {"dtick": _decade_step(series)})


def attack_plot(curves: Mapping[str, Mapping[float, Detection]], t: Strings) -> Any:
    if not curves:
        return gr.update(visible=False)
    traces = []
    for (kind, curve), (colour, symbol) in zip(curves.items(), _ATTACK_STYLES, strict=False):
        trace = _line(
            list(curve), [each.z_score for each in curve.values()], t(f"attack_kind.{kind}"), colour
        )
        symbols = [symbol if each.watermarked else f"{symbol}-open" for each in curve.values()]
        traces.append(trace.update(mode="lines+markers", marker={"symbol": symbols, "size": 10}))
    intact = curve[0.0]
    if (needed := _ones_needed(intact)) is not None:
        threshold = [z_score(needed, intact.total)] * 2
        traces.append(_line([0, max(curve)], threshold, t("plot.z_needed"), _AMBER, "dash"))
    return _shown(traces, t("plot.attack"), t("plot.probability"), {"title": "Z"})


def _ones_needed(detection: Detection) -> int | None:
    """By bisection, since a long document has tens of thousands of counts."""
    total = detection.total
    needed = bisect_left(range(total + 1), True, key=lambda ones: upper_tail(ones, total) <= detection.alpha)
    return needed if needed <= total else None


def _decade_step(series: Mapping[str, Detection]) -> int:
    """Whole powers of ten, about six of them."""
    return 1 + int(-math.log10(min(detection.p_value for detection in series.values())) // 6)


def _running_p_values(detection: Detection) -> tuple[list[int], list[float]]:
    counted = [(place, word.bit or 0) for place, word in enumerate(detection.words, 1) if word.counted]
    ones = list(accumulate(bit for _, bit in counted))
    totals = range(len(counted), 0, -1 - len(counted) // _MAX_POINTS)[::-1]
    return (
        [0, *(counted[total - 1][0] for total in totals)],
        [1.0, *(upper_tail(ones[total - 1], total) for total in totals)],
    )


def _line(x: list, y: list, name: str, colour: str, dash: str = "solid") -> go.Scatter:
    line = {"color": colour, "dash": dash, "width": 2.5 if dash == "solid" else 1.5}
    return go.Scatter(x=x, y=y, name=name, mode="lines", line=line)


def _shown(traces: list[Any], title: str, x_title: str, y_axis: dict[str, Any]) -> Any:
    # Fixed axes leave a finger free to scroll the page.
    axis = {"fixedrange": True, "automargin": True, "zeroline": False, "gridcolor": "rgba(135,147,165,0.2)"}
    layout = {
        "template": "none",
        "title": {
            "text": f"<b>{title}</b>",
            "x": 0,
            "xref": "container",
            "font": {"size": 15},
            "pad": {"l": 14},
        },
        "xaxis": {**axis, "title": x_title, "showgrid": False},
        "yaxis": {**axis, **y_axis},
        "legend": {"orientation": "h", "x": 0.02, "xref": "container", "y": 0.01, "yref": "container"},
        "font": {"family": "system-ui, sans-serif", "size": 12},
        "margin": {"l": 68, "r": 16, "t": 48, "b": 48},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "height": 330,
        "bargap": 0.12,
    }
    return gr.update(value=go.Figure(traces, layout), visible=True)
