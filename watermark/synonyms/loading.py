"""Load Hugging Face models onto the chosen device."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

import torch
import transformers

from watermark.errors import WatermarkError
from watermark.settings import Settings
from watermark.synonyms.model_errors import explaining_failure

Item = TypeVar("Item")

_TOKENS_PER_BATCH = 768


@dataclass(frozen=True)
class Runtime:
    device: torch.device
    dtype: torch.dtype


@dataclass(frozen=True)
class Loaded:
    """Hold `lock` to use either part: a fast tokenizer cannot be shared by threads."""

    model: Any
    tokenizer: Any
    lock: threading.Lock = field(default_factory=threading.Lock)


def runtime_for(settings: Settings) -> Runtime:
    name = settings.device
    if name == "auto":
        name = "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"
    try:
        device = torch.empty(0, device=name).device
    except (RuntimeError, AssertionError, ImportError) as error:
        raise WatermarkError(
            f'The device {name!r} is not available here. Set device to "auto" or "cpu".',
            zh=f'设备 {name!r} 不可用。请将 device 设为 "auto" 或 "cpu"。',
        ) from error
    half = settings.precision == "bf16" or (settings.precision == "auto" and _has_native_bf16(device))
    return Runtime(device, torch.bfloat16 if half else torch.float32)


def _has_native_bf16(device: torch.device) -> bool:
    # torch has no public test, and emulated bf16 is slower than fp32.
    return device.type == "cpu" and bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())


def load_config(name: str) -> Any:
    with explaining_failure(name):
        return transformers.AutoConfig.from_pretrained(name)


@contextmanager
def _without_chatter() -> Iterator[None]:
    """Hide the report on unused weights and the bar for reading them. Downloads still show progress."""
    logging = transformers.utils.logging
    verbosity = logging.get_verbosity()
    logging.set_verbosity_error()
    hook = logging.set_tqdm_hook(lambda bar, args, options: bar(*args, **{**options, "disable": True}))
    try:
        yield
    finally:
        logging.set_tqdm_hook(hook)
        logging.set_verbosity(verbosity)


def load_pretrained(auto_class: str, name: str, runtime: Runtime) -> Loaded:
    """Load a hub name or a folder with the named `transformers` class."""
    with explaining_failure(name), _without_chatter():
        tokenizer = transformers.AutoTokenizer.from_pretrained(name)
        model, report = getattr(transformers, auto_class).from_pretrained(
            name, dtype=runtime.dtype, output_loading_info=True
        )
        # transformers would fill the gaps with random numbers.
        if missing := sorted(key for key in report["missing_keys"] if "pooler" not in key):
            raise ValueError(f"it has no weights for {missing[0]}, so it is the wrong kind of model")
        return Loaded(model.to(runtime.device).eval(), tokenizer)


def batches(items: Sequence[Item], length: Callable[[Item], int]) -> Iterator[list[int]]:
    """Indices grouped by length, so that little is spent on padding and memory stays level."""
    batch: list[int] = []
    for index in sorted(range(len(items)), key=lambda index: length(items[index])):
        size = length(items[index])
        padding = sum(size - length(items[member]) for member in batch)
        if batch and (size * (len(batch) + 1) > _TOKENS_PER_BATCH or padding > _TOKENS_PER_BATCH // 12):
            yield batch
            batch = []
        batch.append(index)
    if batch:
        yield batch
