import errno
import os
import subprocess
import sys

import pytest

from watermark import WatermarkError
from watermark.synonyms.model_errors import explaining_failure


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "cannot be written")]
)
def test_disk_faults_are_named_even_when_wrapped(code, cause):
    with pytest.raises(WatermarkError, match=f"{cause}.*HF_HOME"), explaining_failure("a model"):
        raise RuntimeError("could not load") from OSError(code, os.strerror(code))


def test_offline_with_no_cached_model(tmp_path):
    program = "from watermark import Watermarker; Watermarker().embed('It is an important step.')"
    offline = {"HF_HUB_OFFLINE": "1", "HF_HOME": str(tmp_path), "HF_HUB_CACHE": str(tmp_path)}
    result = subprocess.run(
        [sys.executable, "-c", program], env=os.environ | offline, capture_output=True, text=True
    )
    assert "WatermarkError: Cannot load google-bert/bert-base-cased: it is not in the cache" in result.stderr


def test_an_unwritable_vector_cache(tmp_path, monkeypatch):
    from watermark import Settings
    from watermark.progress import quiet
    from watermark.synonyms.loading import runtime_for
    from watermark.synonyms.vectors import WordVectors
    from watermark.text.recognition import LANGUAGES

    (tmp_path / "file").touch()
    monkeypatch.setenv("WATERMARK_CACHE", str(tmp_path / "file" / "cache"))
    with pytest.raises(WatermarkError, match=r"cannot be written.*WATERMARK_CACHE"):
        WordVectors(Settings().en_word_vectors, runtime_for(Settings()), LANGUAGES["en"], quiet)
