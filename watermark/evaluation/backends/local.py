"""Polishing and translation by models on this machine."""

from watermark.errors import WatermarkError
from watermark.evaluation.backends.prompts import polish_prompt, translate_prompt
from watermark.evaluation.environment import variable_for
from watermark.evaluation.model_cache import cached_model
from watermark.progress import Progress
from watermark.settings import Settings

# Asked to polish, a small T5 copies its input. So it may not copy this many tokens in a row.
_T5_COPY_LIMIT = 6


class LocalPolisher:
    def __init__(self, name: str, settings: Settings, progress: Progress) -> None:
        self.name = name
        self._settings = settings
        self._progress = progress

    def polish(self, sentences: list[str], language: str) -> list[str]:
        from watermark.evaluation.backends.generator import Generator

        generator = cached_model(Generator, self.name, self._settings, self._progress)
        if generator.is_t5:
            prompts = [f"Paraphrase: {sentence}" for sentence in sentences]
            return generator.generate(prompts, encoder_no_repeat_ngram_size=_T5_COPY_LIMIT)
        return generator.generate([polish_prompt(sentence, language) for sentence in sentences])


class LocalTranslator:
    """One model takes a sentence out of `language`, and another (or the same) brings it back."""

    def __init__(self, names: str, language: str, settings: Settings, progress: Progress) -> None:
        models = [name.strip() for name in names.split(",")]
        if len(models) != 2 or not all(models):
            variable = variable_for("translate", language)
            raise WatermarkError(
                f"{variable} must be deepl, baidu, openai, or two models as OUT,BACK. Correct it.",
                zh=f"{variable} 必须是 deepl、baidu、openai，或以“去程,回程”形式给出的两个模型。请更正。",
            )
        self._out, self._back = models
        self._language = language
        self._settings = settings
        self._progress = progress
        self.name = " and ".join(dict.fromkeys(models))

    def translate(self, sentences: list[str], source: str, target: str) -> list[str]:
        from watermark.evaluation.backends.generator import Generator

        name = self._out if source == self._language else self._back
        generator = cached_model(Generator, name, self._settings, self._progress)
        if generator.takes_instructions:
            sentences = [translate_prompt(sentence, source, target) for sentence in sentences]
        return generator.generate(sentences)
