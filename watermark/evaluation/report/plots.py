"""Charts as Plotly figures. Plotly reads tags in labels, so every label is escaped."""

from collections.abc import Callable
from html import escape
from typing import Any

import plotly.graph_objects as go

from watermark.evaluation.estimates import Estimate
from watermark.evaluation.figures import Chart, Series

# Okabe and Ito's colours. Markers differ too, so that colour is never the only cue.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_MARKERS = ("circle", "square", "diamond", "triangle-up", "x")
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
_GRID = {"gridcolor": "#e8eaed", "zeroline": False, "automargin": True}
_LEGEND_ROW = 20


def plot(chart: Chart) -> go.Figure:
    figure = go.Figure(
        layout={
            "template": "none",
            "title": {"text": _label(chart.title), "x": 0.02, "font": {"size": 15}},
            "xaxis": {"title": {"text": _label(chart.x_title)}, **_GRID},
            "yaxis": {"title": {"text": _label(chart.y_title)}, **_GRID},
            "colorway": _COLOURS,
            "font": {"family": "system-ui, sans-serif", "color": "#1f2328"},
            "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"},
            "margin": {"l": 55, "r": 15, "t": 40, "b": 50},
            "height": 330 + _LEGEND_ROW * (len(chart.series) // 2),
        }
    )
    _DRAW[chart.kind](figure, chart.series)
    return figure


def _label(text: str) -> str:
    return escape(text, quote=False)


def _points(series: Series) -> dict[str, Any]:
    estimates = [y if isinstance(y, Estimate) else Estimate(y, None, None, 1) for y in series.y]
    above = [0 if y.high is None else y.high - y.value for y in estimates]
    below = [0 if y.low is None else y.value - y.low for y in estimates]
    return {
        "name": _label(series.name),
        "x": [_label(x) if isinstance(x, str) else x for x in series.x],
        "y": [y.value for y in estimates],
        "error_y": {"array": above, "arrayminus": below, "thickness": 0.7, "visible": any(above + below)},
        "showlegend": True,
    }


def _lines(figure: go.Figure, series: list[Series]) -> None:
    for number, one in enumerate(series):
        figure.add_scatter(
            **_points(one), mode="lines+markers", marker_symbol=_MARKERS[number % len(_MARKERS)]
        )


def _diagonal(figure: go.Figure, end: float, name: str) -> None:
    line = {"color": "#8c959f", "dash": "dot", "width": 1}
    figure.add_scatter(x=[0, end], y=[0, end], mode="lines", line=line, name=name, hoverinfo="skip")


def _roc(figure: go.Figure, series: list[Series]) -> None:
    for number, one in enumerate(series):
        figure.add_scatter(**_points(one), mode="lines", line_dash=_DASHES[number % len(_DASHES)])
    _diagonal(figure, 1, "chance")
    figure.update_xaxes(range=[-0.02, 1])


def _calibration(figure: go.Figure, series: list[Series]) -> None:
    _lines(figure, series)
    _diagonal(figure, max(series[0].x), "as claimed")


def _bars(figure: go.Figure, series: list[Series]) -> None:
    for one in series:
        figure.add_bar(**_points(one))


def _boxes(figure: go.Figure, series: list[Series]) -> None:
    for one in series:
        figure.add_box(y=one.y, name=_label(one.name), boxpoints="all", pointpos=0, showlegend=False)


def _heatmap(figure: go.Figure, series: list[Series]) -> None:
    width = max(len(row.x) for row in series)
    gaps = [width - len(row.x) for row in series]
    figure.add_heatmap(
        y=[_label(row.name) for row in series],
        z=[[*row.y, *[None] * gap] for row, gap in zip(series, gaps, strict=True)],
        text=[
            [f"{_label(word)} ({count})" for word, count in zip(row.x, row.y, strict=True)] + [""] * gap
            for row, gap in zip(series, gaps, strict=True)
        ],
        texttemplate="%{text}",
        hoverinfo="skip",
        colorscale="Blues",
        zmin=0,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    figure.update_xaxes(showticklabels=False, ticks="", showgrid=False)
    figure.update_yaxes(autorange="reversed", showgrid=False, type="category")


_DRAW: dict[str, Callable[[go.Figure, list[Series]], None]] = {
    "lines": _lines,
    "roc": _roc,
    "calibration": _calibration,
    "bars": _bars,
    "boxes": _boxes,
    "heatmap": _heatmap,
}
