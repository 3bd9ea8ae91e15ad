"""Run an encoder with extra "probe" tokens that see the text while the text does not see them.

A probe takes the position of the word it stands in for, so one pass scores many stand-ins.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import torch


@dataclass
class Row:
    ids: list[int]
    text_length: int = field(init=False)
    positions: list[int] = field(init=False)
    probes: list[tuple[range, range]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.text_length = len(self.ids)
        self.positions = list(range(self.text_length))

    def add_probe(self, ids: Sequence[int], instead_of: range) -> range:
        """Append a stand-in for some tokens of the text, and return where it went."""
        slots = range(len(self.ids), len(self.ids) + len(ids))
        self.ids += ids
        self.positions += range(instead_of.start, instead_of.start + len(ids))
        self.probes.append((slots, instead_of))
        return slots


def model_inputs(model: Any, rows: Sequence[Row], padding_id: int) -> dict[str, torch.Tensor]:
    width = max(len(row.ids) for row in rows)
    ids = torch.tensor([row.ids + [padding_id] * (width - len(row.ids)) for row in rows])
    positions = torch.tensor([row.positions + [0] * (width - len(row.ids)) for row in rows])
    # RoBERTa's positions start after its padding index.
    positions += getattr(model.base_model.embeddings, "padding_idx", -1) + 1
    hidden = torch.finfo(model.dtype).min
    mask = torch.full((len(rows), 1, width, width), hidden, dtype=model.dtype)
    for sight, row in zip(mask[:, 0], rows, strict=True):
        sight[:, : row.text_length] = 0
        for slots, replaced in row.probes:
            sight[slots.start : slots.stop, replaced.start : replaced.stop] = hidden
            sight[slots.start : slots.stop, slots.start : slots.stop] = 0
    return {
        "inputs_embeds": model.get_input_embeddings()(ids.to(model.device)),
        "position_ids": positions.to(model.device),
        "attention_mask": mask.to(model.device),
    }


def log_probabilities(model: Any, inputs: dict[str, torch.Tensor], slots: torch.Tensor) -> torch.Tensor:
    """Predictions at `slots` (rows × slots) only: the output layer is too large to run on every token."""

    def keep_slots(module: Any, arguments: Any, output: Any) -> Any:
        rows = torch.arange(len(slots))[:, None]
        output.last_hidden_state = output.last_hidden_state[rows, slots]
        return output

    with model.base_model.register_forward_hook(keep_slots):
        return model(**inputs).logits.float().log_softmax(-1)
