"""The report as one HTML page that needs no network."""

from pathlib import Path

from jinja2 import Environment, StrictUndefined
from plotly.offline import get_plotlyjs

from watermark.evaluation.environment import LANGUAGE_NAMES
from watermark.evaluation.figures import Report, Result
from watermark.evaluation.report.plots import plot
from watermark.evaluation.report.tables import columns_of, interval_text, value_text


def render_page(report: Report) -> str:
    sections: dict[str, list[Result]] = {}
    for result in report.results:
        sections.setdefault(result.experiment, []).append(result)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(
        columns=columns_of,
        value=value_text,
        interval=interval_text,
        plot=lambda chart: plot(chart).to_json(),
        language=LANGUAGE_NAMES.__getitem__,
    )
    template = environment.from_string(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return template.render(report=report, sections=sections, plotly=get_plotlyjs())
