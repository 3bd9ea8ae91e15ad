"""What BERT knows of a word: its candidates, their fit in its gap, and S_context."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

import torch

from watermark.synonyms.loading import Runtime, batches, load_pretrained
from watermark.synonyms.probing import Row, log_probabilities, model_inputs
from watermark.synonyms.queries import ContextQuery, Fit, Gap, GapQuery, Slot
from watermark.text.folding import fold
from watermark.text.language import Language

_CONTEXT_LAYERS = 8
_MOST_TOKENS_PER_WORD = 6
_MOST_TOKENS_PER_ROW = 400
_SPACE_MARKS = "▁Ġ"


class MaskedModel:
    def __init__(self, name: str, runtime: Runtime, language: Language) -> None:
        self._loaded = load_pretrained("AutoModelForMaskedLM", name, runtime)
        self._model, self._tokenizer = self._loaded.model, self._loaded.tokenizer
        self._language = language
        self._vocabulary: dict[str, int] = self._tokenizer.get_vocab()
        self._ids: Callable[[str], list[int]] = lru_cache(maxsize=1 << 16)(self._tokenize)
        self._longest = min(_MOST_TOKENS_PER_ROW, self._model.config.max_position_embeddings - 16)

    def gaps(self, queries: Sequence[GapQuery]) -> list[Gap]:
        """One pass gives both the masked gap and, from a probe, the partly masked word's top K."""
        answers: dict[int, Gap] = {}
        with self._loaded.lock, torch.inference_mode():
            prepared = [self._gap_row(query.slot) for query in queries]
            for batch in batches(prepared, lambda item: len(item[0].ids)):
                inputs = model_inputs(
                    self._model, [prepared[i][0] for i in batch], self._tokenizer.pad_token_id
                )
                for embeddings, index in zip(inputs["inputs_embeds"], batch, strict=True):
                    embeddings[prepared[index][2]] = self._partly_masked(queries[index])
                slots = torch.tensor([prepared[index][1:] for index in batch])
                predictions = log_probabilities(self._model, inputs, slots).cpu()
                for index, (masked, partly_masked) in zip(batch, predictions, strict=True):
                    answers[index] = self._read_gap(queries[index], masked, partly_masked)
        return [answers[index] for index in range(len(queries))]

    def similarities(self, queries: Sequence[ContextQuery]) -> list[float]:
        """S_context, with all of a sentence's candidates as probes in one pass."""
        scores = [0.0] * len(queries)
        with self._loaded.lock, torch.inference_mode():
            prepared = self._context_rows(queries)
            for batch in batches(prepared, lambda item: len(item[0].ids)):
                inputs = model_inputs(
                    self._model, [prepared[i][0] for i in batch], self._tokenizer.pad_token_id
                )
                layers = self._model.base_model(**inputs, output_hidden_states=True).hidden_states
                states = torch.stack(layers[1:][-_CONTEXT_LAYERS:], dim=2).float().cpu()
                for tokens, index in zip(states, batch, strict=True):
                    for query, word, probe in prepared[index][1]:
                        original, stand_in = (tokens[at.start : at.stop].mean(0) for at in (word, probe))
                        scores[query] = torch.cosine_similarity(original, stand_in, dim=-1).mean().item()
        return scores

    def _tokenize(self, piece: str) -> list[int]:
        # A word-level Chinese BERT has whole words that its own tokenizer would cut into characters.
        if not piece.isascii() and self._language.is_word(piece) and piece in self._vocabulary:
            return [self._vocabulary[piece]]
        tokens = self._tokenizer.tokenize(piece)
        if tokens and not piece.isascii() and tokens[0].startswith("▁"):
            # SentencePiece supposes a space before its input, which Chinese does not have.
            bare = tokens[0][1:]
            tokens[:1] = [bare] if bare in self._vocabulary else list(bare)
        unknown = self._tokenizer.unk_token_id
        return [self._vocabulary.get(token, unknown) for token in tokens[:_MOST_TOKENS_PER_WORD]] or [unknown]

    def _row(self, words: Sequence[list[int]]) -> tuple[Row, list[range]]:
        ids, spans = [self._tokenizer.cls_token_id], []
        for word in words:
            spans.append(range(len(ids), len(ids) + len(word)))
            ids += word
        return Row([*ids, self._tokenizer.sep_token_id]), spans

    def _fitted(self, slot: Slot) -> Slot:
        while len(slot.pieces) > 1 and sum(len(self._ids(piece)) for piece in slot.pieces) > self._longest:
            slot = slot.narrowed(len(slot.pieces) // 3)
        return slot

    def _gap_row(self, slot: Slot) -> tuple[Row, int, int]:
        slot = self._fitted(slot)
        mask = [self._tokenizer.mask_token_id]
        row, spans = self._row(
            [mask if i == slot.position else self._ids(p) for i, p in enumerate(slot.pieces)]
        )
        gap = spans[slot.position]
        return row, gap.start, row.add_probe(mask, gap).start

    def _partly_masked(self, query: GapQuery) -> torch.Tensor:
        embedding = self._model.get_input_embeddings().weight[self._ids(query.slot.word)].mean(0)
        # Seeded by the word, so the result does not depend on what else is in the batch.
        seed = random.Random(query.slot.word).getrandbits(63)
        kept = torch.rand(len(embedding), generator=torch.Generator().manual_seed(seed)) >= query.dropout
        return embedding * kept.to(embedding.device)

    @cached_property
    def _whole_words(self) -> tuple[list[str], torch.Tensor]:
        words = {}
        for token, token_id in sorted(self._vocabulary.items(), key=lambda entry: entry[1]):
            word = token.lstrip(_SPACE_MARKS)
            if self._language.is_word(word) and fold(word) == word:
                spaced = f" {word}" if word.isascii() else word
                if self._tokenize(spaced) == [token_id]:
                    words[word] = token_id
        return list(words), torch.tensor(list(words.values()), dtype=torch.long)

    def _read_gap(self, query: GapQuery, masked: torch.Tensor, partly_masked: torch.Tensor) -> Gap:
        words, word_ids = self._whole_words
        best = partly_masked[word_ids].topk(min(query.top_k + 1, len(words))).indices.tolist()
        original = query.slot.word.strip().lower()
        proposals = tuple(words[index] for index in best if words[index] != original)[: query.top_k]
        scores = masked.numpy()

        def fit(piece: str) -> Fit:
            ids = self._ids(piece)
            return Fit(sum(float(scores[token]) for token in ids) / len(ids), len(ids))

        fits = {form: fit(query.slot.spelled(form)) for form in (*query.listed, *proposals)}
        return Gap(fit(query.slot.word), -(masked.exp() @ masked).item(), proposals, fits)

    def _context_rows(
        self, queries: Sequence[ContextQuery]
    ) -> list[tuple[Row, list[tuple[int, range, range]]]]:
        by_sentence = defaultdict(list)
        for number, query in enumerate(queries):
            slot = self._fitted(query.slot)
            by_sentence[slot.pieces].append((number, slot.position, slot.spelled(query.form)))
        rows: list[tuple[Row, list[tuple[int, range, range]]]] = []
        for pieces, candidates in by_sentence.items():
            for count, (number, index, piece) in enumerate(candidates):
                if count == 0 or len(rows[-1][0].ids) > _MOST_TOKENS_PER_ROW:
                    row, spans = self._row([self._ids(word) for word in pieces])
                    rows.append((row, []))
                rows[-1][1].append((number, spans[index], row.add_probe(self._ids(piece), spans[index])))
        return rows
