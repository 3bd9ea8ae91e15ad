"""The swaps as CSV."""

import csv
import io

from watermark.ui.draft import Draft

_SCORES = ("s_context", "s_global", "s_word", "fit")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")


def swaps_csv(draft: Draft) -> bytes:
    """A score that was never computed is an empty cell. The byte-order mark tells Excel the encoding."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["start", "end", "original", "replacement", "source", *_SCORES, "s_sent"])
    plan = draft.marking.plan
    for change in draft.changes:
        swap = change.swap
        row: list[object] = [
            swap.start,
            swap.end,
            as_text_cell(swap.original),
            as_text_cell(swap.replacement),
        ]
        if candidate := plan.chosen.get(change.index):
            scores = [getattr(candidate, name) for name in _SCORES]
            scores.append(plan.s_sent.get((change.index, candidate.form)))
            row += [candidate.source, *("" if score is None else round(score, 4) for score in scores)]
        else:
            row += ["article", *[""] * (len(_SCORES) + 1)]
        writer.writerow(row)
    return out.getvalue().encode("utf-8-sig")


def as_text_cell(text: str) -> str:
    """Keep a spreadsheet from running a cell as a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
