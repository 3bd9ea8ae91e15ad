"""The public facade."""

from watermark.pipeline import Pipeline
from watermark.results import Detection, Marked, Passage
from watermark.settings import Settings


class Watermarker:
    """Marks and detects text with one key. Models load on first use; threads may share an instance."""

    def __init__(
        self,
        key: str | None = None,
        language: str = "auto",
        scheme: str = "v1",
        strength: str = "balanced",
        settings: Settings | None = None,
    ) -> None:
        self._pipeline = Pipeline(
            key, language, scheme, strength, Settings() if settings is None else settings
        )

    def embed(self, text: str) -> Marked:
        """Swap words for synonyms until the text carries the mark."""
        return self._pipeline.mark(text).marked

    def detect(self, text: str, mode: str = "fast", alpha: float = 0.01) -> Detection:
        """Test the whole text. Mode "precise" runs the models to leave out words that have no substitute."""
        return self._pipeline.detect(text, mode, alpha)

    def locate(self, document: str, alpha: float = 0.01) -> list[Passage]:
        """Find marked passages. An unmarked document yields one with a chance of at most `alpha`."""
        return self._pipeline.locate(document, alpha)
