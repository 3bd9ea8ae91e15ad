"""A text with what detection says of it."""

from dataclasses import dataclass, replace
from functools import cached_property

from watermark.pipeline import Pipeline
from watermark.progress import quiet
from watermark.results import Detection
from watermark.text.words import split_words


@dataclass(frozen=True)
class Reading:
    """`precise` needs the models, so it follows later, or never."""

    text: str
    fast: Detection
    precise: Detection | None = None

    @classmethod
    def of(cls, text: str, pipeline: Pipeline) -> "Reading":
        return cls(text, pipeline.detect(text))

    def with_precise(self, pipeline: Pipeline) -> "Reading":
        return self if self.precise else replace(self, precise=pipeline.detect(self.text, "precise"))

    @cached_property
    def forms(self) -> list[str]:
        """Each word as it is hashed."""
        return [token.form for token in split_words(self.text)]


def unequipped(pipeline: Pipeline) -> Pipeline:
    """For keeping with a result: equal to what the controls asked for, and holding on to no job or memo."""
    return replace(pipeline, memo=None, progress=quiet)
