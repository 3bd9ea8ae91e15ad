"""Greedy text generation with a T5, a one-pair translation model such as Marian, or a chat model."""

from collections import Counter
from typing import Any

import torch

from watermark.errors import WatermarkError
from watermark.evaluation.backends.prompts import ONLY_THE_RESULT
from watermark.synonyms.loading import Runtime, load_config, load_pretrained

_MOST_UNKNOWN = 0.2
# T5 spells these out when it guesses at a foreign word, as with the German "futtert".
_OBSCENITIES = ("fuck", "fucks", "fucked", "fucking", "shit", "bitch", "cunt")


class Generator:
    def __init__(self, name: str, runtime: Runtime) -> None:
        config = load_config(name)
        self._name = name
        self._is_chat = not config.is_encoder_decoder
        self.is_t5 = config.model_type.endswith("t5")
        self.takes_instructions = self.is_t5 or self._is_chat
        auto_class = "AutoModelForCausalLM" if self._is_chat else "AutoModelForSeq2SeqLM"
        self._loaded = load_pretrained(auto_class, name, runtime)
        if self.is_t5:
            banned = self._loaded.tokenizer(list(_OBSCENITIES), add_special_tokens=False)["input_ids"]
            self._loaded.model.generation_config.bad_words_ids = banned
        if self._is_chat and not self._loaded.tokenizer.chat_template:
            raise WatermarkError(
                f"{name} has no chat template. Choose a model that follows instructions.",
                zh=f"{name} 没有对话模板，无法遵循指令。请改用指令模型。",
            )

    def generate(self, prompts: list[str], **constraints: int) -> list[str]:
        with self._loaded.lock, torch.inference_mode():
            if self._is_chat:
                return [self._reply(prompt) for prompt in prompts]
            self._require_readable(prompts)
            inputs = self._loaded.tokenizer(prompts, padding=True, return_tensors="pt")
            return self._decode(self._run(inputs, **constraints))

    def _reply(self, prompt: str) -> str:
        messages = [{"role": "user", "content": f"{ONLY_THE_RESULT}\n{prompt}"}]
        inputs = self._loaded.tokenizer.apply_chat_template(
            messages, add_generation_prompt=True, enable_thinking=False, return_dict=True, return_tensors="pt"
        )
        return self._decode(self._run(inputs)[:, inputs["input_ids"].shape[1] :])[0]

    def _run(self, inputs: Any, **constraints: int) -> torch.Tensor:
        model = self._loaded.model
        return model.generate(
            input_ids=inputs["input_ids"].to(model.device),
            attention_mask=inputs["attention_mask"].to(model.device),
            do_sample=False,
            num_beams=1,
            max_length=None,
            max_new_tokens=2 * inputs["input_ids"].shape[1] + 16,
            **constraints,
        )

    def _decode(self, ids: torch.Tensor) -> list[str]:
        return self._loaded.tokenizer.batch_decode(ids, skip_special_tokens=True)

    def _require_readable(self, prompts: list[str]) -> None:
        """T5 reads Chinese as unknown tokens, and then answers all the same."""
        tokenizer = self._loaded.tokenizer
        letters = Counter(filter(str.isalpha, "".join(prompts)))
        unknown = sum(
            count
            for letter, count in letters.items()
            if tokenizer.unk_token_id in tokenizer.encode(letter, add_special_tokens=False)
        )
        if unknown > _MOST_UNKNOWN * letters.total():
            raise WatermarkError(
                f"{self._name} has no vocabulary for this text. Choose a model that knows its language.",
                zh=f"{self._name} 的词表不支持这段文本。请改用支持该语言的模型。",
            )
