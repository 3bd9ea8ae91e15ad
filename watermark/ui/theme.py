"""The page's look. The fonts are the visitor's own, so nothing is fetched from elsewhere."""

from pathlib import Path

import gradio as gr

_STATIC = Path(__file__).parent / "static"

THEME = gr.themes.Base(
    primary_hue="indigo",
    neutral_hue="slate",
    radius_size="md",
    font=["system-ui", "Segoe UI", "PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC", "sans-serif"],
    font_mono=["ui-monospace", "Consolas", "monospace"],
).set(
    body_text_color_subdued="*neutral_500",
    block_title_text_color="*neutral_600",
    block_title_text_weight="600",
    block_info_text_color="*neutral_500",
    input_border_width="1px",
    input_background_fill="white",
    input_background_fill_dark="*neutral_900",
    input_border_color="*neutral_300",
    input_border_color_focus="*primary_500",
    input_border_color_focus_dark="*primary_400",
    button_primary_background_fill="*primary_600",
    button_primary_background_fill_hover="*primary_700",
    button_secondary_background_fill="*neutral_100",
    button_secondary_background_fill_hover="*neutral_200",
    button_secondary_background_fill_dark="*neutral_800",
    button_secondary_background_fill_hover_dark="*neutral_700",
    button_large_text_size="*text_md",
    color_accent="*primary_500",
)


def head_html() -> str:
    """Given as Gradio's `css`, the rules would be rewritten, and their order of precedence with them."""
    style, script = ((_STATIC / name).read_text(encoding="utf-8") for name in ("style.css", "page.js"))
    return f"<style>{style}</style><script>{script}</script>"
