"""What a model that follows instructions is asked."""

from watermark.evaluation.environment import LANGUAGE_NAMES

# The paper's prompts.
_POLISH = {
    "en": "Please polish the input text without changing its meaning. The input text is: ",
    "zh": "润色这段话，不要改变原始语义。这段话的内容是: ",
}
ONLY_THE_RESULT = "Reply with the resulting text only, with no comment and no quotation marks."


def polish_prompt(sentence: str, language: str) -> str:
    return _POLISH[language] + sentence


def translate_prompt(sentence: str, source: str, target: str) -> str:
    """In the very words that T5 was trained on."""
    return f"translate {LANGUAGE_NAMES[source]} to {LANGUAGE_NAMES[target]}: {sentence}"
