"""Write the report as HTML, and the same figures as JSON."""

import json
from dataclasses import asdict
from pathlib import Path

from watermark.evaluation.figures import Report
from watermark.evaluation.journal import unwritable


def write_report(report: Report, output: Path) -> None:
    from watermark.evaluation.report.page import render_page

    figures = json.dumps(asdict(report), ensure_ascii=False, allow_nan=False, indent=1)
    _replace(output.with_suffix(".json"), figures + "\n")
    _replace(output, render_page(report))


def _replace(path: Path, content: str) -> None:
    """An earlier report stays whole until the new one is."""
    unfinished = path.with_name(path.name + ".part")
    try:
        unfinished.write_text(content, encoding="utf-8", errors="replace")
        unfinished.replace(path)
    except OSError as error:
        unfinished.unlink(missing_ok=True)
        raise unwritable(path, error) from error
