"""S_sent: whether a sentence still says the same after a swap."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import torch

from watermark.errors import WatermarkError
from watermark.synonyms.loading import Loaded, Runtime, batches, load_config, load_pretrained
from watermark.synonyms.queries import SentenceQuery

_LONGEST = 256
_AGREEING_LABELS = ("entailment", "similar", "equivalent", "paraphrase", "duplicate")


class SentenceModel(Protocol):
    def similarities(self, queries: Sequence[SentenceQuery]) -> list[float]: ...


def load_sentence_model(name: str, runtime: Runtime) -> SentenceModel:
    architectures = load_config(name).architectures or ()
    if any(architecture.endswith("ForSequenceClassification") for architecture in architectures):
        return PairClassifier(name, runtime)
    return Embedder(name, runtime)


def _run(
    loaded: Loaded, columns: Sequence[list[str]], read: Callable[[Any, Any], torch.Tensor]
) -> torch.Tensor:
    """Run texts, or pairs of texts, in batches, and return what `read` takes from each, in order."""
    model, tokenizer = loaded.model, loaded.tokenizer
    longest = min(_LONGEST, model.config.max_position_embeddings - 2)
    rows: dict[int, torch.Tensor] = {}
    with loaded.lock, torch.inference_mode():
        encoded = tokenizer(*columns, truncation=True, max_length=longest, split_special_tokens=True)
        for batch in batches(encoded["input_ids"], len):
            chosen = {name: [values[index] for index in batch] for name, values in encoded.items()}
            inputs = tokenizer.pad(chosen, return_tensors="pt").to(model.device)
            rows.update(zip(batch, read(model(**inputs), inputs).cpu(), strict=True))
    return torch.stack([rows[index] for index in range(len(rows))])


class PairClassifier:
    """The probability of entailment, or of "similar" in a two-label model."""

    def __init__(self, name: str, runtime: Runtime) -> None:
        self._loaded = load_pretrained("AutoModelForSequenceClassification", name, runtime)
        labels = {label.lower(): int(number) for number, label in self._loaded.model.config.id2label.items()}
        unnamed_pair = 1 if set(labels) in ({"label_0", "label_1"}, {"0", "1"}) else None
        label = next((labels[label] for label in _AGREEING_LABELS if label in labels), unnamed_pair)
        if label is None:
            raise WatermarkError(
                f"{name} has the labels {', '.join(labels)}, and none means that two sentences agree. "
                "Use an NLI, similarity or sentence-embedding model.",
                zh=f"{name} 的标签中没有表示两句话一致的标签。请改用 NLI、相似度或句向量模型。",
            )
        self._label = label

    def similarities(self, queries: Sequence[SentenceQuery]) -> list[float]:
        columns = [[query.before for query in queries], [query.after for query in queries]]
        probabilities = _run(self._loaded, columns, lambda output, _: output.logits.float().softmax(-1))
        return probabilities[:, self._label].tolist()


class Embedder:
    """Mean-pooled unit vectors, and their cosine."""

    def __init__(self, name: str, runtime: Runtime) -> None:
        self._loaded = load_pretrained("AutoModel", name, runtime)

    def embed(self, texts: Sequence[str]) -> torch.Tensor:
        def pooled(output: Any, inputs: Any) -> torch.Tensor:
            summed = (output.last_hidden_state.float() * inputs["attention_mask"][..., None]).sum(1)
            return torch.nn.functional.normalize(summed, dim=-1)

        return _run(self._loaded, [list(texts)], pooled)

    def similarities(self, queries: Sequence[SentenceQuery]) -> list[float]:
        vectors = self.embed([text for query in queries for text in query])
        return (vectors[0::2] * vectors[1::2]).sum(-1).tolist()
