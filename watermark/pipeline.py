"""Marking and detection from end to end, for the facade, the page and the experiments."""

from dataclasses import dataclass, field

from watermark.detection import weigh_evidence
from watermark.encoding import DEMO_KEY, Encoded, encode, encode_listed, listed_words
from watermark.errors import WatermarkError, require_choice, require_number
from watermark.injection import Injector
from watermark.marking import Marking, Plan
from watermark.paper import PaperMethod, paper_scope
from watermark.passages import find_passages
from watermark.progress import Progress, quiet
from watermark.results import Detection, Marked, Passage
from watermark.settings import Settings
from watermark.splicing import apply_swaps, swaps_for
from watermark.strengths import DEFAULT_ALPHA, PRECISE_MAX_RISK, STRENGTHS
from watermark.synonyms.finder import Finder
from watermark.synonyms.models import Memo
from watermark.text.document import Document
from watermark.text.recognition import require_supported
from watermark.text.words import split_words
from watermark.yang2023 import encode_as_authors

LANGUAGE_CHOICES = ("auto", "en", "zh")
SCHEMES = ("v1", "paper", "yang2023")
MODES = ("fast", "precise")
MAX_CHARACTERS = 10_000_000


@dataclass(frozen=True)
class Pipeline:
    """With a `memo`, model answers are kept in it and rejected candidates are kept in the plan."""

    key: str | None = field(default=None, repr=False)
    language: str = "auto"
    scheme: str = "v1"
    strength: str = "balanced"
    settings: Settings = field(default_factory=Settings)
    memo: Memo | None = field(default=None, repr=False)
    progress: Progress = quiet

    def __post_init__(self) -> None:
        require_choice("language", self.language, LANGUAGE_CHOICES)
        require_choice("scheme", self.scheme, SCHEMES)
        require_choice("strength", self.strength, STRENGTHS)
        if not isinstance(self.settings, Settings):
            raise WatermarkError("settings must be a Settings object, such as Settings(top_k=16).")
        if self.key is not None and (not isinstance(self.key, str) or not self.key):
            raise WatermarkError(
                "The key must be a string that is not empty. Leave it out to use the public demo key.",
                zh="密钥必须是非空字符串。省略密钥则使用公开的演示密钥。",
            )

    @property
    def key_bytes(self) -> bytes:
        return (DEMO_KEY if self.key is None else self.key).encode("utf-8", "surrogatepass")

    def mark(self, text: str) -> Marking:
        if self.scheme == "yang2023":
            raise WatermarkError(
                "Scheme yang2023 only detects the authors' marks. Mark with scheme v1 or paper.",
                zh="yang2023 方案只用于检测原作者工具的水印。请使用 v1 或 paper 方案添加水印。",
            )
        require_text(text)
        document = self._document(text)
        self._require_language([token.form for token in document.tokens])
        if self.language != "auto" and not any(place.sentence.language for place in document.places):
            raise WatermarkError(
                f"The language is set to {self.language}, but the text has no such words. Set it to auto.",
                zh=f"语言已设为 {self.language}，但文本中没有该语言的词语。请改为自动识别。",
            )
        if self.scheme == "paper":
            plan = PaperMethod(document, self.settings, self.memo, self.progress).plan(self.key_bytes)
        else:
            strength = STRENGTHS[self.strength]
            plan = Injector(
                document, self.key_bytes, strength, self.settings, self.memo, self.progress
            ).plan()
        return self.carry_out(document, plan)

    def carry_out(self, document: Document, plan: Plan) -> Marking:
        """Splice a plan's swaps into the text. Needs no model, so an edited plan shows at once."""
        swaps = swaps_for(document, {index: candidate.form for index, candidate in plan.chosen.items()})
        text = apply_swaps(document.text, swaps)
        detection = weigh_evidence(text, self._encode(text, checked=True), DEFAULT_ALPHA)
        return Marking(
            document, plan, Marked(text, document.text, swaps, detection, self._warning(detection))
        )

    def detect(self, text: str, mode: str = "fast", alpha: float = DEFAULT_ALPHA) -> Detection:
        require_choice("mode", mode, MODES)
        require_alpha(alpha)
        if self.scheme == "yang2023" and mode == "precise":
            raise WatermarkError(
                "Scheme yang2023 has no precise mode. Use fast detection.",
                zh="yang2023 方案没有精确模式。请使用快速检测。",
            )
        encoded = self.encode(text)
        return weigh_evidence(
            text, encoded, alpha, self._substitutable(text, encoded) if mode == "precise" else None
        )

    def tally(self, text: str, mode: str, alpha: float) -> Detection:
        """The figures of `detect`, sooner: its words may leave out those that cannot count."""
        if (self.scheme, mode) != ("v1", "fast"):
            return self.detect(text, mode, alpha)
        require_alpha(alpha)
        require_text(text)
        tokens = split_words(text)
        self._require_language([token.form for token in tokens])
        return weigh_evidence(text, encode_listed(tokens, self.key_bytes), alpha)

    def locate(self, text: str, alpha: float = DEFAULT_ALPHA) -> list[Passage]:
        require_alpha(alpha)
        return find_passages(self.encode(text), alpha)

    def encode(self, text: str) -> list[Encoded]:
        require_text(text)
        return self._encode(text, checked=False)

    def _encode(self, text: str, checked: bool) -> list[Encoded]:
        tokens = split_words(text)
        if not checked:
            self._require_language([token.form for token in tokens])
        if self.scheme == "yang2023":
            return encode_as_authors(text)
        if self.scheme == "paper":
            return encode(tokens, paper_scope(Document(text, self.language), self.settings), self.key_bytes)
        scope = listed_words()
        return encode(tokens, [token.form in scope for token in tokens], self.key_bytes)

    def _substitutable(self, text: str, encoded: list[Encoded]) -> set[int]:
        document = self._document(text)
        if self.scheme == "paper":
            return PaperMethod(document, self.settings, self.memo, self.progress).substitutable()
        in_scope = (index for index, word in enumerate(encoded) if word.in_scope)
        measured = Finder(document, self.settings, self.memo, self.progress).measured(in_scope)
        return {
            index
            for index, _, candidates in measured
            if any(c.rejection is None and c.risk <= PRECISE_MAX_RISK for c in candidates)
        }

    def _document(self, text: str) -> Document:
        return Document(text, self.language, self.settings.keep_words)

    def _require_language(self, forms: list[str]) -> None:
        if not forms:
            raise WatermarkError(
                "This text has no words. Give some English or Chinese prose.",
                zh="这段文本中没有词语。请提供英文或中文文本。",
            )
        if self.language == "auto":
            require_supported(forms)

    def _warning(self, detection: Detection) -> str | None:
        tunable = self.scheme == "v1"
        advice = "Use a longer text" + (
            " or a higher strength." if tunable and self.strength != "strong" else "."
        )
        p_value, goal = f"p = {detection.p_value:.2g}", STRENGTHS[self.strength].goal
        if not detection.watermarked:
            return f"The mark is too weak to be found at p ≤ {DEFAULT_ALPHA} ({p_value}). {advice}"
        if tunable and detection.p_value > goal:
            return (
                f"The mark can be found ({p_value}) but fell short of its goal of p ≤ {goal:g}, "
                f"so editing erases it sooner. {advice}"
            )
        return None


def require_alpha(alpha: float) -> None:
    require_number("alpha", alpha, 0, 1)
    if alpha in (0, 1):
        raise WatermarkError(
            "alpha must lie between 0 and 1, such as 0.01.", zh="alpha 必须介于 0 和 1 之间，如 0.01。"
        )


def require_text(text: str) -> None:
    if not isinstance(text, str):
        raise WatermarkError(
            f"The text must be a string, not {type(text).__name__}. Decode or convert it first.",
            zh="文本必须是字符串。",
        )
    if not text or text.isspace():
        raise WatermarkError(
            "The text is empty. Give some English or Chinese prose.", zh="文本为空。请提供英文或中文文本。"
        )
    if len(text) > MAX_CHARACTERS:
        raise WatermarkError(
            f"The text has {len(text):,} characters; the limit is {MAX_CHARACTERS:,}. Split it into parts.",
            zh=f"文本有 {len(text):,} 个字符，上限为 {MAX_CHARACTERS:,}。请分段处理。",
        )
