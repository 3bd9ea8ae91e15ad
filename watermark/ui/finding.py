"""What the Detect tab found in a text."""

from dataclasses import dataclass

from watermark.pipeline import Pipeline
from watermark.results import Detection, Passage
from watermark.ui.reading import Reading, unequipped

# In a shorter text that is found as a whole, shading a part would suggest that the rest is unmarked.
_LONG_DOCUMENT_WORDS = 400


@dataclass(frozen=True)
class Finding:
    pipeline: Pipeline
    reading: Reading
    passages: list[Passage]

    @classmethod
    def of(cls, text: str, mode: str, pipeline: Pipeline) -> "Finding":
        reading = Reading.of(text, pipeline)
        if mode == "precise":
            reading = reading.with_precise(pipeline)
        whole = reading.fast.watermarked and len(reading.fast.words) < _LONG_DOCUMENT_WORDS
        return cls(unequipped(pipeline), reading, [] if whole else pipeline.locate(text))

    @property
    def detection(self) -> Detection:
        """The mode that was asked for decides, never the better of the two."""
        return self.reading.precise or self.reading.fast
