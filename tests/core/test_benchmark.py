import json

from watermark import Settings
from watermark.evaluation import benchmark as measuring


def test_the_benchmark_reports_both_schemes_memory_and_growth(prose, tmp_path, monkeypatch):
    monkeypatch.setattr(measuring, "_LENGTH", 12)
    data = tmp_path / "texts.jsonl"
    data.write_text(json.dumps({"text": prose["en"].split(". ")[0]}))
    result = measuring.benchmark([data], Settings())
    assert [(row["language"], row["scheme"]) for row in result["speed"]] == [("en", "v1"), ("en", "paper")]
    printed = measuring.format_benchmark(result)
    assert f"{result['speed'][0]['mark'] / result['unit_seconds']:.2g} U" in printed
    assert "ten times the text" in printed and "peak memory" in printed
