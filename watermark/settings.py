"""The method's parameters and models."""

import sys
from dataclasses import dataclass, fields
from os import PathLike, fspath
from pathlib import Path

from watermark.errors import WatermarkError, require_choice, require_number

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PARTS_OF_SPEECH = (
    "noun",
    "verb",
    "adjective",
    "adverb",
    "pronoun",
    "preposition",
    "conjunction",
    "determiner",
    "particle",
    "modal",
    "numeral",
    "proper_noun",
    "other",
)
MAX_TOP_K = 256
_MODEL_ROLES = ("masked_model", "sentence_model", "word_vectors")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`None` means the default of the scheme and the language."""

    top_k: int = 32
    context_weight: float = 0.83
    tau_word: float | None = None
    tau_sent: float | None = None
    dropout: float = 0.3
    excluded_pos: tuple[str, ...] | None = None
    keep_words: tuple[str, ...] = ()
    device: str = "auto"
    precision: str = "auto"
    en_masked_model: str = "google-bert/bert-base-cased"
    en_sentence_model: str = "facebook/bart-large-mnli"
    en_word_vectors: str = "sentence-transformers/all-MiniLM-L6-v2"
    zh_masked_model: str = "FacebookAI/xlm-roberta-base"
    zh_sentence_model: str = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
    zh_word_vectors: str = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"

    def __post_init__(self) -> None:
        require_number("top_k", self.top_k, 1, MAX_TOP_K)
        if not isinstance(self.top_k, int):
            raise WatermarkError("top_k must be a whole number, such as 32.", zh="top_k 必须是整数，如 32。")
        require_number("context_weight", self.context_weight, 0, 1)
        require_number("dropout", self.dropout, 0, 1)
        for name in ("tau_word", "tau_sent"):
            if getattr(self, name) is not None:
                require_number(name, getattr(self, name), 0, 1)
        require_choice("precision", self.precision, ("auto", "fp32", "bf16"))
        self._freeze_list("keep_words")
        if self.excluded_pos is not None:
            self._freeze_list("excluded_pos")
            for part in self.excluded_pos:
                require_choice("excluded_pos", part, PARTS_OF_SPEECH)
        for field in fields(self):
            if field.name.endswith((*_MODEL_ROLES, "device")):
                self._require_name(field.name)

    def _freeze_list(self, name: str) -> None:
        items = getattr(self, name)
        if not isinstance(items, list | tuple | set | frozenset) or not all(
            isinstance(i, str) for i in items
        ):
            raise WatermarkError(
                f'{name} must be a list of strings, such as ["noun"].', zh=f"{name} 必须是字符串列表。"
            )
        object.__setattr__(self, name, tuple(items))

    def _require_name(self, name: str) -> None:
        value = getattr(self, name)
        if not isinstance(value, str | PathLike) or not fspath(value).strip():
            raise WatermarkError(
                f"{name} cannot be {value!r}. Give a name, or leave the setting out for its default.",
                zh=f"{name} 不能是 {value!r}。请给出名称，或省略该设置以使用默认值。",
            )
        object.__setattr__(self, name, fspath(value))

    @classmethod
    def from_toml(cls, path: str | PathLike[str]) -> "Settings":
        """Read a TOML file whose top-level keys are the fields of this class."""
        try:
            values = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
        except OSError as error:
            raise WatermarkError(
                f"Cannot read the config {path}: {error.strerror}. Check the path."
            ) from error
        except (UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
            raise WatermarkError(f"{path} is not valid TOML in UTF-8: {error}. Correct the file.") from error
        for name in values:
            require_choice(f"A setting in {path}", name, [field.name for field in fields(cls)])
        return cls(**values)
