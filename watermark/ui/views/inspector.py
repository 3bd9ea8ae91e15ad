"""Why one word has its bit, and why it is counted or not."""

from html import escape

from watermark.encoding import DEMO_KEY, keyed_digest, pair_seed, word_hash
from watermark.pipeline import Pipeline
from watermark.results import Detection
from watermark.ui.draft import Draft
from watermark.ui.finding import Finding
from watermark.ui.reading import Reading
from watermark.ui.strings import Strings
from watermark.ui.views.candidates import candidates_html
from watermark.ui.views.markup import bit_html, note, short

Selection = tuple[str, int] | None


def draft_inspector_html(draft: Draft, selection: Selection, t: Strings) -> str:
    side, index = selection or ("", -1)
    reading = draft.marked if side == "marked" else draft.original
    if not 0 <= index < len(reading.fast.words):
        return note(t.html("inspect.hint_mark"), "hint")
    site = draft.original_index(index) if side == "marked" else index
    return _panel(reading, index, draft.pipeline, t, candidates_html(draft, site, t))


def finding_inspector_html(finding: Finding, selection: Selection, t: Strings) -> str:
    if selection is None or not 0 <= selection[1] < len(finding.reading.fast.words):
        return note(t.html("inspect.hint"), "hint")
    return _panel(finding.reading, selection[1], finding.pipeline, t)


def derivation_html(reading: Reading, index: int, pipeline: Pipeline, t: Strings) -> str:
    """The hashes from two words to one bit. The key itself is never shown."""
    if index == 0:
        return note(t.html("status.first"))
    if pipeline.scheme == "yang2023":
        return note(t.html("derive.yang2023", previous=short(reading.fast.words[index - 1].text)))
    previous, form = reading.forms[index - 1 : index + 1]
    seed = pair_seed(previous, form)
    digest = keyed_digest(pipeline.key_bytes, seed)
    bit = bit_html(digest[0] & 1, reading.fast.words[index].counted)
    key = t("derive.demo_key" if pipeline.key in (None, DEMO_KEY) else "derive.secret_key")
    steps = [
        (t.html("derive.previous", word=short(previous)), _hex(word_hash(previous))),
        (t.html("derive.word", word=short(form)), _hex(word_hash(form))),
        (t.html("derive.seed"), _hex(seed)),
        (t.html("derive.hmac", key=key), _hex(int.from_bytes(digest, "big"))),
        (t.html("derive.bit", byte=f"0x{digest[0]:02x}", bits=f"{digest[0]:08b}"), bit),
    ]
    return (
        f"<dl class='derivation'>{''.join(f'<dt>{name}</dt><dd>{value}</dd>' for name, value in steps)}</dl>"
    )


def _panel(reading: Reading, index: int, pipeline: Pipeline, t: Strings, more: str = "") -> str:
    word = reading.fast.words[index]
    statuses = "".join(
        f"<dt>{t.html(f'figures.{mode}')}</dt><dd>{_status_html(detection, index, pipeline.scheme, t)}</dd>"
        for mode, detection in (("fast", reading.fast), ("precise", reading.precise))
    )
    return (
        f"<section class='panel'><header aria-live='polite'><h2>{escape(short(word.text))}</h2>"
        f"{bit_html(word.bit, word.counted)}</header><div class='halves'>"
        f"<div><h3>{t.html('inspect.bit')}</h3>{derivation_html(reading, index, pipeline, t)}</div>"
        f"<div><h3>{t.html('inspect.counted')}</h3><dl class='statuses'>{statuses}</dl></div>"
        f"</div>{more}</section>"
    )


def _status_html(detection: Detection | None, index: int, scheme: str, t: Strings) -> str:
    if detection is None:
        return f"<span class='none'>{t.html('not_computed')}</span>"
    status = detection.words[index].status
    if status == "counted":
        return t.html("status.counted_precise" if detection.mode == "precise" else f"status.counted_{scheme}")
    return t.html(f"status.out_of_scope_{scheme}" if status == "out_of_scope" else f"status.{status}")


def _hex(number: int) -> str:
    digits = f"{number:064x}"
    return f"<code title='{digits}'>{digits[:12]}…</code>"
