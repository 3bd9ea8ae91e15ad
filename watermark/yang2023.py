"""Scheme "yang2023": the keyless bits of the tool that the paper's authors published, for English."""

import hashlib
from functools import cache
from typing import Any

from watermark.encoding import Encoded
from watermark.errors import WatermarkError
from watermark.synonyms.model_errors import explaining_failure
from watermark.text.english import FUNCTION_WORDS
from watermark.text.recognition import LANGUAGES, language_of
from watermark.text.words import split_words

_TOKENIZER = "google-bert/bert-base-cased"


@cache
def _tokenizer() -> Any:
    from huggingface_hub import hf_hub_download
    from tokenizers import Tokenizer

    with explaining_failure(f"the tokenizer of {_TOKENIZER}"):
        return Tokenizer.from_file(hf_hub_download(_TOKENIZER, "tokenizer.json"))


def encode_as_authors(text: str) -> list[Encoded]:
    """Their bit is the parity of SHA-256 over two BERT tokens joined. Only whole lower-case words count."""
    if language_of([token.form for token in split_words(text)]) is LANGUAGES["zh"]:
        raise WatermarkError(
            "Scheme yang2023 reads English only. For Chinese text marked here, use scheme v1 or paper.",
            zh="yang2023 方案只支持英文。检测本工具标记的中文文本，请使用 v1 或 paper 方案。",
        )
    encoding = _tokenizer().encode(text.encode("utf-8", "replace").decode(), add_special_tokens=False)
    tokens = encoding.tokens
    encoded = [Encoded(start, end, None, None, False) for start, end in encoding.offsets[:1]]
    neighbours = zip(tokens, tokens[1:], [*tokens[2:], ""], encoding.offsets[1:], strict=False)
    for previous, token, following, (start, end) in neighbours:
        seed = int.from_bytes(hashlib.sha256((previous + token).encode()).digest(), "big")
        whole = token.isalpha() and token.islower() and not following.startswith("##")
        encoded.append(Encoded(start, end, seed, seed % 2, whole and token not in FUNCTION_WORDS))
    return encoded
