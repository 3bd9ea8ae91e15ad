"""Assemble the page."""

from collections.abc import Iterator

import gradio as gr

from watermark.ui.api import add_api
from watermark.ui.config import ServerConfig
from watermark.ui.controls import Controls
from watermark.ui.events import Events, Visit
from watermark.ui.strings import LOCALES, Strings
from watermark.ui.tabs.attack import AttackTab
from watermark.ui.tabs.base import Shared, Tab
from watermark.ui.tabs.detect import DetectTab
from watermark.ui.tabs.explain import ExplainTab
from watermark.ui.tabs.mark import MarkTab
from watermark.ui.views.markup import view
from watermark.ui.visitors import Visitors
from watermark.ui.wording import Updates, Wording
from watermark.ui.workers import Workers


def build_page(config: ServerConfig, visitors: Visitors, workers: Workers) -> gr.Blocks:
    wording = Wording()
    with gr.Blocks(title=Strings("en")("title"), analytics_enabled=False, fill_width=True) as page:
        locale = _add_header(wording)
        controls = Controls(config, wording)
        events = Events(config, visitors, controls, locale)
        shared = Shared(config, workers, wording, controls, events)
        with gr.Tabs(elem_id="tabs"):
            tabs: list[Tab] = [kind(shared) for kind in (MarkTab, DetectTab, AttackTab, ExplainTab)]
        wording.make(view, {"value": lambda t: f"<footer>{t.html('footer')}</footer>"})

        def translate(visit: Visit) -> Iterator[Updates]:
            updates = wording.in_language(visit.t)
            for tab in tabs:
                updates |= tab.redraw(visit)
            yield updates

        def leave(request: gr.Request) -> None:
            if (session := request.session_hash or "") in visitors:
                visitors.visit(session).stop_work()

        outputs = [*wording.components, *(output for tab in tabs for output in tab.outputs)]
        events.on(locale.change, translate, outputs)
        locale.change(None, locale, js="(locale) => watermark.rememberLocale(locale)")
        page.load(None, outputs=locale, js="() => watermark.restorePreferences()")
        page.unload(leave)
        add_api(config, workers)
    return page


def _add_header(wording: Wording) -> gr.Radio:
    with gr.Row(elem_id="header"):
        wording.make(
            view,
            {"value": lambda t: f"<h1>{t.html('title')}</h1><p>{t.html('tagline')}</p>"},
            elem_id="title",
        )
        locale = gr.Radio(
            [(name, code) for code, name in LOCALES.items()],
            value="en",
            label="Language / 语言",
            show_label=False,
            container=False,
            elem_id="locale",
        )
        wording.button("theme", elem_id="theme").click(None, js="() => watermark.toggleTheme()")
    return locale
