"""The models and services of attacks and metrics. They come from the environment, never from a visitor."""

import os

from watermark.errors import WatermarkError

LANGUAGE_NAMES = {
    "en": "English",
    "zh": "Chinese",
    "de": "German",
    "fr": "French",
    "es": "Spanish",
    "ja": "Japanese",
}
_DEFAULTS = {
    "WATERMARK_POLISH_EN": "google/flan-t5-base",
    "WATERMARK_TRANSLATE_EN": "google-t5/t5-small,google/flan-t5-base",
    "WATERMARK_PERPLEXITY_EN": "distilbert/distilgpt2",
    "WATERMARK_SENTIMENT_EN": "distilbert/distilbert-base-uncased-finetuned-sst-2-english",
}
_CHOICES = {
    "polish": (
        "openai, or the name or folder of a model that follows instructions",
        "openai，或能遵循指令的模型的名称或文件夹",
    ),
    "translate": (
        "deepl, baidu, openai, or two local models as OUT,BACK",
        "deepl、baidu、openai，或以“去程,回程”形式给出的两个本地模型",
    ),
    "perplexity": ("the name or folder of a causal language model", "因果语言模型的名称或文件夹"),
    "sentiment": ("the name or folder of a sentiment classifier", "情感分类模型的名称或文件夹"),
}


def variable_for(job: str, language: str) -> str:
    return f"WATERMARK_{job}_{language}".upper()


def optional(variable: str) -> str:
    return os.environ.get(variable, "").strip()


def required(variable: str, service: str) -> str:
    if value := optional(variable):
        return value
    raise WatermarkError(
        f"{service} needs {variable}. Set it in the server's environment.",
        zh=f"{service} 需要 {variable}。请在服务器的环境变量中设置。",
    )


def backend_name(job: str, language: str) -> str:
    variable = variable_for(job, language)
    if name := optional(variable) or _DEFAULTS.get(variable):
        return name
    english, chinese = _CHOICES[job]
    raise WatermarkError(
        f'"{job}" has no back end for {LANGUAGE_NAMES[language]}. '
        f"Set the environment variable {variable} to {english}.",
        zh=f"“{job}”没有适用于该语言的后端。请将环境变量 {variable} 设为 {chinese}。",
    )
