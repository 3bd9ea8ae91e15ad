"""S_global: gensim word vectors, read from a file or built once from an embedding model."""

import bz2
import gzip
import hashlib
import os
import tempfile
from pathlib import Path

import numpy as np
from gensim.models import KeyedVectors
from platformdirs import user_cache_path

from watermark.progress import Progress
from watermark.synonyms.loading import Runtime
from watermark.synonyms.model_errors import explaining_failure
from watermark.synonyms.sentence_model import Embedder
from watermark.synonyms.table import synonym_table
from watermark.text.language import Language

_GENSIM_PREFIX = "gensim:"
_COMMON_WORDS = 20_000
_WORDS_PER_STEP = 1000


class WordVectors:
    def __init__(self, name: str, runtime: Runtime, language: Language, progress: Progress) -> None:
        if name.startswith(_GENSIM_PREFIX):
            # Only on request: the downloader runs code that it downloads.
            with explaining_failure(name, "GENSIM_DATA_DIR"):
                from gensim import downloader

                self._vectors = downloader.load(name.removeprefix(_GENSIM_PREFIX))
        elif Path(name).is_file():
            with explaining_failure(name):
                self._vectors = _read(Path(name))
        else:
            self._vectors = _built_from_model(name, runtime, language, progress)

    def similarity(self, first: str, second: str) -> float | None:
        """The cosine, or None if either word has no vector."""
        if first not in self._vectors or second not in self._vectors:
            return None
        one, other = self._vectors[first], self._vectors[second]
        return float(one @ other / max(float((one @ one) * (other @ other)) ** 0.5, 1e-12))


def _read(path: Path) -> KeyedVectors:
    if path.suffix == ".kv":
        return KeyedVectors.load(str(path))
    opener = {".gz": gzip.GzipFile, ".bz2": bz2.BZ2File}.get(path.suffix)
    with opener(path) if opener else path.open("rb") as file:
        first_line = file.readline().split()
    # word2vec files begin with their size; GloVe files do not.
    has_header = len(first_line) == 2 and all(field.isdigit() for field in first_line)
    return KeyedVectors.load_word2vec_format(
        str(path), binary=".bin" in path.suffixes, no_header=not has_header, unicode_errors="replace"
    )


def _vocabulary(language: Language) -> list[str]:
    from wordfreq import top_n_list

    table = synonym_table(language.code)
    words = {
        *top_n_list(language.code, _COMMON_WORDS),
        *table,
        *(s for listed in table.values() for s in listed),
    }
    return sorted(filter(language.is_word, words))


def _identity(name: str, words: list[str]) -> str:
    """Changes when the word list does, or the files of a local model."""
    folder = Path(name)
    stamps = sorted(str(file.stat().st_mtime_ns) for file in folder.iterdir()) if folder.is_dir() else []
    return hashlib.sha256("\n".join([name, *stamps, *words]).encode()).hexdigest()[:24]


def _built_from_model(name: str, runtime: Runtime, language: Language, progress: Progress) -> KeyedVectors:
    words = _vocabulary(language)
    folder = Path(os.environ.get("WATERMARK_CACHE") or user_cache_path("blackbox-watermark"))
    path = folder / f"vectors-{language.code}-{_identity(name, words)}.npy"
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a folder that cannot be read)
        with explaining_failure(f"the word vectors in {folder}", "WATERMARK_CACHE"):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        embedder = Embedder(name, runtime)
        parts = []
        for start in range(0, len(words), _WORDS_PER_STEP):
            progress("vectors", start, len(words))
            parts.append(embedder.embed(words[start : start + _WORDS_PER_STEP]).numpy())
        with (
            explaining_failure(f"the word vectors in {folder}", "WATERMARK_CACHE"),
            tempfile.TemporaryDirectory(dir=folder) as scratch,
        ):
            unfinished = Path(scratch, path.name)
            np.save(unfinished, np.concatenate(parts).astype(np.float16))
            unfinished.replace(path)
    with explaining_failure(f"{path} (delete it to have it rebuilt)", "WATERMARK_CACHE"):
        weights = np.load(path).astype(np.float32)
        vectors = KeyedVectors(weights.shape[1])
        vectors.add_vectors(words, weights)
    return vectors
