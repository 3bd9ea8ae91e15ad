"""The key and the settings that all tabs share. No control names a model, a path or an endpoint."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import gradio as gr

from watermark.errors import WatermarkError, require_number
from watermark.pipeline import LANGUAGE_CHOICES, SCHEMES, Pipeline
from watermark.settings import PARTS_OF_SPEECH
from watermark.strengths import STRENGTHS
from watermark.text.recognition import LANGUAGES
from watermark.ui.config import ServerConfig
from watermark.ui.views.markup import view
from watermark.ui.wording import Wording, choices

_MAX_TOP_K = 128
_MAX_FIELD_CHARACTERS = 2000
_SEPARATORS = str.maketrans("，、;；\n", ",,,,,")


class Controls:
    def __init__(self, config: ServerConfig, wording: Wording) -> None:
        self._config = config
        with gr.Column(elem_id="controls"):
            self._add_common(wording)
            with wording.make(gr.Accordion, {"label": "settings"}, open=False, elem_id="settings"):
                self._add_method(wording)
                self._add_scores(wording)
                self._add_parts_of_speech(wording)
        self.inputs: set[Any] = {
            self._key,
            self._strength,
            self._scheme,
            self._language,
            self._keep_words,
            self._own_pos,
            self._excluded_pos,
            *self._numbers.values(),
            *self._thresholds.values(),
        }
        # The page waits for a pause in typing, then sends one event through this element.
        relay = view(elem_id="settings-relay")
        gr.on([control.change for control in self.inputs], js="() => watermark.settingsChanged()")
        self.changed = relay.submit

    def pipeline(self, values: Mapping[Any, Any]) -> Pipeline:
        """What the controls ask for. Two pipelines are equal if the controls were."""
        numbers = {name: values[control] for name, control in self._numbers.items()}
        numbers |= {name: _threshold(name, values[control]) for name, control in self._thresholds.items()}
        require_number("K", numbers["top_k"], 1, max(_MAX_TOP_K, self._config.settings.top_k))
        require_number("λ", numbers["context_weight"], 0, 1)
        phrases = _short(values[self._keep_words]).translate(_SEPARATORS).split(",")
        settings = replace(
            self._config.settings,
            **numbers,
            keep_words=tuple(filter(None, map(str.strip, phrases))),
            excluded_pos=tuple(values[self._excluded_pos]) if values[self._own_pos] else None,
        )
        key = _short(values[self._key]) or self._config.default_key
        return Pipeline(key, values[self._language], values[self._scheme], values[self._strength], settings)

    def _add_common(self, wording: Wording) -> None:
        placeholder = "key.demo" if self._config.default_key is None else "key.server"
        with gr.Row(elem_id="common"):
            with gr.Row(elem_id="key-row", scale=3):
                self._key = wording.make(
                    gr.Textbox,
                    {"label": "key", "placeholder": placeholder},
                    type="password",
                    elem_id="key",
                    html_attributes=gr.InputHTMLAttributes(autocomplete="off"),
                    min_width=220,
                )
                random_key = wording.button("key.random", scale=0, min_width=0)
                copy_key = wording.button("key.copy", scale=0, min_width=0, elem_id="copy-key")
            self._strength = wording.radio("strength", STRENGTHS, value="balanced", scale=2, min_width=300)
        random_key.click(None, outputs=self._key, js="() => watermark.randomKey()")
        copy_key.click(None, inputs=self._key, js="(key) => watermark.copyKey(key)")

    def _add_method(self, wording: Wording) -> None:
        with gr.Row():
            self._scheme = wording.radio("scheme", SCHEMES, value="v1", min_width=280)
            self._language = wording.radio("language", LANGUAGE_CHOICES, value="auto", min_width=280)
        self._keep_words = wording.make(
            gr.Textbox,
            {"label": "keep_words", "placeholder": "keep_words.hint"},
            value=", ".join(self._config.settings.keep_words),
            max_lines=1,
            elem_id="keep_words",
        )

    def _add_scores(self, wording: Wording) -> None:
        with gr.Row():
            self._numbers = {
                name: wording.make(
                    gr.Number,
                    {"label": name, "info": f"{name}.hint"},
                    value=getattr(self._config.settings, name),
                    step=1 if name == "top_k" else 0.01,
                    elem_id=name,
                    min_width=200,
                )
                for name in ("top_k", "context_weight")
            }
            # A number box cannot be left empty: Gradio turns that into 0, which would let every word through.
            self._thresholds = {
                name: wording.make(
                    gr.Textbox,
                    {"label": name, "info": f"{name}.hint", "placeholder": "default"},
                    value="" if (value := getattr(self._config.settings, name)) is None else str(value),
                    max_lines=1,
                    elem_id=name,
                    min_width=200,
                )
                for name in ("tau_word", "tau_sent")
            }

    def _add_parts_of_speech(self, wording: Wording) -> None:
        excluded = self._config.settings.excluded_pos
        self._own_pos = wording.make(gr.Checkbox, {"label": "pos.own"}, value=excluded is not None)
        self._excluded_pos = wording.make(
            gr.CheckboxGroup,
            {"label": "pos", "choices": choices("pos", PARTS_OF_SPEECH)},
            value=list(LANGUAGES["en"].excluded_pos["v1"] if excluded is None else excluded),
            elem_id="excluded_pos",
            visible=excluded is not None,
        )
        self._own_pos.change(
            lambda own: gr.update(visible=own),
            self._own_pos,
            self._excluded_pos,
            api_visibility="private",
            show_progress="hidden",
        )


def _threshold(name: str, typed: str | None) -> float | None:
    if not (text := (typed or "").strip()):
        return None
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise WatermarkError(
            f"{name} must be a number from 0 to 1, or empty for the default.",
            zh=f"{name} 必须是 0 到 1 之间的数；留空则使用默认值。",
        ) from None


def _short(value: str | None) -> str:
    if len(value or "") > _MAX_FIELD_CHARACTERS:
        raise WatermarkError(
            f"The key and the words to keep are limited to {_MAX_FIELD_CHARACTERS:,} characters. Cut them.",
            zh=f"密钥和保留词各自不能超过 {_MAX_FIELD_CHARACTERS:,} 个字符。请缩短后重试。",
        )
    return value or ""
