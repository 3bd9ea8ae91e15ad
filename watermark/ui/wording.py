"""Components whose labels follow the visitor's language."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import gradio as gr
from gradio.blocks import Block

from watermark.ui.strings import Strings

Component = TypeVar("Component", bound=Block)
Phrase = str | Callable[[Strings], Any]
Updates = dict[Any, Any]


class Wording:
    def __init__(self) -> None:
        self._phrases: dict[Block, dict[str, Phrase]] = {}

    @property
    def components(self) -> list[Any]:
        return list(self._phrases)

    def make(self, kind: Callable[..., Component], phrases: dict[str, Phrase], **fixed: Any) -> Component:
        """`phrases` gives each worded property a message's name, or a function of the strings."""
        component = kind(**_worded(phrases, Strings("en")), **fixed)
        self._phrases[component] = phrases
        return component

    def button(self, name: str, **fixed: Any) -> gr.Button:
        return self.make(gr.Button, {"value": name}, **fixed)

    def radio(self, name: str, values: Iterable[str], **fixed: Any) -> gr.Radio:
        return self.make(gr.Radio, {"label": name, "choices": choices(name, values)}, elem_id=name, **fixed)

    def in_language(self, t: Strings) -> Updates:
        return {component: gr.update(**_worded(phrases, t)) for component, phrases in self._phrases.items()}


def choices(name: str, values: Iterable[str]) -> Phrase:
    return lambda t: [(t(f"{name}.{value}"), value) for value in values]


def _worded(phrases: dict[str, Phrase], t: Strings) -> dict[str, Any]:
    return {prop: t(phrase) if isinstance(phrase, str) else phrase(t) for prop, phrase in phrases.items()}
