"""Models that judge a whole text. A text longer than the window is read in parts."""

import math

import torch

from watermark.errors import WatermarkError
from watermark.synonyms.loading import Runtime, load_pretrained

_WINDOW = 500


class LanguageModel:
    def __init__(self, name: str, runtime: Runtime) -> None:
        # In bf16, GPT-2's logits are too coarse for the small differences that marking makes.
        self._loaded = load_pretrained("AutoModelForCausalLM", name, Runtime(runtime.device, torch.float32))

    def measure(self, text: str) -> float:
        """The perplexity."""
        model, tokenizer = self._loaded.model, self._loaded.tokenizer
        window = min(_WINDOW, getattr(model.config, "max_position_embeddings", _WINDOW) - 1)
        with self._loaded.lock, torch.inference_mode():
            opening = [] if tokenizer.bos_token_id is None else [tokenizer.bos_token_id]
            ids = opening + tokenizer.encode(text, add_special_tokens=False, verbose=False)
            if len(ids) < 2:
                raise WatermarkError("A text of one token has no perplexity. Give longer texts.")
            surprise = 0.0
            for start in range(0, len(ids) - 1, window):
                part = torch.tensor(ids[start : start + window + 1], device=model.device)
                logits = model(part[None, :-1]).logits[0]
                surprise += torch.nn.functional.cross_entropy(logits, part[1:], reduction="sum").item()
        return math.exp(surprise / (len(ids) - 1))


class SentimentModel:
    def __init__(self, name: str, runtime: Runtime) -> None:
        self._loaded = load_pretrained("AutoModelForSequenceClassification", name, runtime)

    def measure(self, text: str) -> str:
        """The likeliest label, with each part weighted by its length."""
        model, tokenizer = self._loaded.model, self._loaded.tokenizer
        window = min(_WINDOW, model.config.max_position_embeddings - 2)
        with self._loaded.lock, torch.inference_mode():
            parts = tokenizer(text, truncation=True, max_length=window, return_overflowing_tokens=True)
            votes = [
                len(ids) * model(torch.tensor([ids], device=model.device)).logits[0].float().softmax(-1)
                for ids in parts["input_ids"]
            ]
        return str(model.config.id2label[int(torch.stack(votes).sum(0).argmax())]).lower()
