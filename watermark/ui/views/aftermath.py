"""The Attack tab's result: the marked text beside what an attack left of it."""

from watermark.ui.damage import Damage
from watermark.ui.strings import Strings
from watermark.ui.views.markup import copy_button, note, score_html
from watermark.ui.views.text import Pane, legend_html, panes_html
from watermark.ui.views.verdict import card_html


def aftermath_html(damage: Damage, t: Strings) -> str:
    readings = {"marked": damage.before, "attacked": damage.after}
    cards = "".join(
        card_html(side, each, each.fast.verdict, t, both_modes=False) for side, each in readings.items()
    )
    before = dict.fromkeys(damage.removed, "removed") | dict.fromkeys(damage.flipped.values(), "flipped")
    after = dict.fromkeys(damage.added, "added") | dict.fromkeys(damage.flipped, "flipped")
    heading = f"<h3>{t.html('series.attacked')}</h3>{copy_button(damage.after.text, t)}"
    panes = [
        Pane("marked", damage.before, f"<h3>{t.html('series.marked')}</h3>", styles=before),
        Pane("attacked", damage.after, heading, styles=after),
    ]
    return (
        f"<div class='cards'>{cards}</div>{_measures_html(damage, t)}"
        f"<div class='notes'>{_notes_html(damage, t)}</div>"
        f"{panes_html(panes, t, inspectable=False)}{legend_html(t, 'removed', 'added', 'flipped')}"
    )


def _measures_html(damage: Damage, t: Strings) -> str:
    to_one = sum(damage.after.fast.words[index].bit == 1 for index in damage.flipped)
    measures = {
        "removed": str(len(damage.removed)),
        "added": str(len(damage.added)),
        "to_zero": str(len(damage.flipped) - to_one),
        "to_one": str(to_one),
        "similarity": score_html(damage.similarity, t, 3),
        "meteor": score_html(damage.meteor, t, 3),
    }
    items = (
        f"<div class='{name}-measure'><dt>{t.html(f'measure.{name}')}</dt><dd>{value}</dd></div>"
        for name, value in measures.items()
    )
    return f"<dl class='measures'>{''.join(items)}</dl>"


def _notes_html(damage: Damage, t: Strings) -> str:
    source = t.html("attack.by_hand")
    if attack := damage.attack:
        source = t.html(f"attack.by_{attack.kind}", probability=attack.probability, backend=attack.backend)
    untouched = not damage.removed and not damage.added
    return note(source) + (note(t.html("attack.untouched"), "caution") if untouched else "")
