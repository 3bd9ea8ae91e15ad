"""Speed, memory and growth on this machine, in seconds and in U."""

import platform
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import mean, median

import psutil

from watermark.evaluation.corpus import read_corpus
from watermark.settings import Settings
from watermark.watermarker import Watermarker

_UNIT_MODEL = "google-bert/bert-base-cased"
_LENGTH = 200
_TEXTS = {"v1": 10, "paper": 1}
_FAST_REPEATS = 20


def benchmark(data: list[Path], settings: Settings, growth: bool = True) -> dict:
    import torch

    from watermark.synonyms.loading import runtime_for

    texts: dict[str, list[str]] = {}
    sources: list[Path | None] = [*data] or [None]
    for path in sources:
        for language, found in read_corpus(path, None, "text", "auto", None).texts.items():
            texts.setdefault(language, []).extend(found)
    with _peak_memory() as peak:
        for language, pool in texts.items():
            Watermarker("warm-up", language, strength="strong", settings=settings).embed(pool[0])
        speed = [
            _speed(language, scheme, pool, settings) for language, pool in texts.items() for scheme in _TEXTS
        ]
    grown = [_growth(language, pool, settings) for language, pool in texts.items()] if growth else []
    runtime, threads = runtime_for(settings), torch.get_num_threads()
    return {
        "machine": f"{platform.machine()}, {threads} threads, {runtime.device}, {runtime.dtype}",
        # Last, so that its model is not counted in the memory.
        "unit_seconds": _unit_seconds(),
        "peak_gb": max(peak),
        "speed": speed,
        "growth": grown,
    }


def format_benchmark(result: dict) -> str:
    unit = result["unit_seconds"]
    lines = [
        f"{result['machine']}; U = {unit:.2f} s; peak memory {result['peak_gb']:.2f} GB",
        "",
        f"Mean per {_LENGTH} words or characters, models loaded:",
        f"{'language':<10}{'scheme':<8}{'texts':<7}{'mark':<22}{'precise':<22}fast",
    ]
    for row in result["speed"]:
        times = (f"{row[step]:.3g} s, {row[step] / unit:.2g} U" for step in ("mark", "precise", "fast"))
        line = f"{row['language']:<10}{row['scheme']:<8}{row['texts']:<7}" + "".join(
            f"{t:<22}" for t in times
        )
        lines.append(line.rstrip())
    for row in result["growth"]:
        lines.append(
            f"\n{row['language']}: marking ten times the text took {row['time_ratio']:.1f} times as long; "
            f"peak memory went from {row['short_peak_gb']:.2f} to {row['long_peak_gb']:.2f} GB"
        )
    return "\n".join(lines)


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _cut(pool: list[str], language: str, count: int) -> list[str]:
    """Texts of exactly the standard length. A short one is filled up from those after it."""
    source, texts = cycle(pool), []
    for _ in range(count):
        units: list[str] = []
        while len(units) < _LENGTH:
            units += next(source).split() if language == "en" else next(source)
        texts.append((" " if language == "en" else "").join(units[:_LENGTH]))
    return texts


def _speed(language: str, scheme: str, pool: list[str], settings: Settings) -> dict:
    marks, precise, fast = [], [], []
    for number, text in enumerate(_cut(pool, language, _TEXTS[scheme])):
        marker = Watermarker(f"key {number}", scheme=scheme, settings=settings)
        start = time.perf_counter()
        marked = marker.embed(text).text
        marks.append(time.perf_counter() - start)
        precise.append(_seconds(partial(marker.detect, marked, "precise")))
        fast += [_seconds(partial(marker.detect, marked)) for _ in range(_FAST_REPEATS)]
    times = {"mark": mean(marks), "precise": mean(precise), "fast": mean(fast)}
    return {"language": language, "scheme": scheme, "texts": len(marks), **times}


def _growth(language: str, pool: list[str], settings: Settings) -> dict:
    """Ten texts one by one, then the same ten as one."""
    texts, marker = _cut(pool, language, 10), Watermarker("growth", settings=settings)
    with _peak_memory() as short_peak:
        short = mean(_seconds(partial(marker.embed, text)) for text in texts)
    with _peak_memory() as long_peak:
        long = _seconds(partial(marker.embed, "\n\n".join(texts)))
    peaks = {"short_peak_gb": max(short_peak), "long_peak_gb": max(long_peak)}
    return {"language": language, "time_ratio": long / short, **peaks}


def _unit_seconds() -> float:
    """U: bert-base-cased's encoder on 8 × 128 tokens, in fp32 on the processor."""
    import torch

    from watermark.synonyms.loading import Runtime, load_pretrained

    model = load_pretrained("AutoModel", _UNIT_MODEL, Runtime(torch.device("cpu"), torch.float32)).model
    tokens = torch.arange(1000, 1000 + 8 * 128).reshape(8, 128)
    with torch.inference_mode():
        return median([_seconds(partial(model, tokens)) for _ in range(7)][2:])


@contextmanager
def _peak_memory() -> Iterator[list[float]]:
    """Yields a list that fills with the resident size in GB, sampled twenty times a second."""
    process, done = psutil.Process(), threading.Event()
    samples = [process.memory_info().rss / 1e9]

    def sample() -> None:
        while not done.wait(0.05):
            samples.append(process.memory_info().rss / 1e9)

    threading.Thread(target=sample, daemon=True).start()
    try:
        yield samples
    finally:
        done.set()
