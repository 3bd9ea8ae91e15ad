from pathlib import Path

import pytest

from watermark.pipeline import Pipeline

TEXTS = Path(__file__).parent / "texts"


@pytest.fixture(scope="session")
def prose():
    return {path.stem: path.read_text(encoding="utf-8") for path in TEXTS.glob("*.txt")}


@pytest.fixture(scope="session")
def mark():
    """Marks with the real models, sharing their answers between tests."""
    memo = {}

    def marked(text, key="test key", **options):
        return Pipeline(key, memo=memo, **options).mark(text).marked

    return marked


@pytest.fixture(scope="session", params=["en", "zh"])
def language(request):
    return request.param
