import json
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import torch
from playwright.sync_api import sync_playwright

from watermark import Settings, Watermarker, WatermarkError
from watermark.evaluation import evaluate, journal
from watermark.evaluation.corpus import read_corpus
from watermark.evaluation.experiments import EXPERIMENTS
from watermark.evaluation.figures import Chart, Figure, Report, Result, Series
from watermark.evaluation.journal import Journal, folder_digest
from watermark.evaluation.lab import Lab
from watermark.evaluation.model_cache import cached_model
from watermark.evaluation.report import write_report
from watermark.evaluation.text_models import LanguageModel, SentimentModel
from watermark.pipeline import Pipeline

SHORT = [
    "This simple habit can greatly improve the quality of your sleep.",
    "Many people choose to keep a small amount of money aside.",
    "The first step is to examine your spending very carefully.",
    "A good plan often helps you to reach an important goal.",
]


def write_rows(path, texts, **fields):
    path.write_text("".join(json.dumps({"text": text, **fields}) + "\n" for text in texts), encoding="utf-8")
    return path


def run(folder, texts, **options):
    evaluate(write_rows(folder / "data.jsonl", texts), folder / "report.html", **options)
    return json.loads((folder / "report.json").read_text(encoding="utf-8"))


def result(report, experiment, language):
    [found] = (r for r in report["results"] if (r["experiment"], r["language"]) == (experiment, language))
    return found


def rows(report, experiment, language="en", **wanted):
    listed = result(report, experiment, language)["figure"]["rows"]
    return [row for row in listed if wanted.items() <= row.items()]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("evaluation")


@pytest.fixture(scope="module")
def report(folder, sample_texts):
    """Every experiment, on one short English text and one Chinese text long enough for all lengths."""
    english = " ".join(sample_texts["en"][1].split()[:75])
    human = write_rows(folder / "human.jsonl", SHORT[:1])
    return run(folder, [english, "".join(sample_texts["zh"][:2])[:300]], human=human, strength="strong")


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield browser.new_context(offline=True).new_page()
        browser.close()


@pytest.fixture
def marked_texts(monkeypatch):
    seen = []
    mark = Pipeline.mark
    monkeypatch.setattr(Pipeline, "mark", lambda self, text: seen.append(text) or mark(self, text))
    return seen


def test_every_experiment_runs_or_says_why_not(report):
    assert [r["experiment"] for r in report["results"]] == [name for name in EXPERIMENTS for _ in range(2)]
    reasons = {(r["experiment"], r["language"]): r["not_run"] for r in report["results"] if not r["figure"]}
    expected = {
        (job, "zh"): f"WATERMARK_{job.upper()}_ZH"
        for job in ("polish", "translate", "perplexity", "sentiment")
    }
    expected |= {
        ("human", "zh"): "model-written",
        ("human_thresholds", "zh"): "--human",
        ("length", "en"): "300",
    }
    assert reasons.keys() == expected.keys()
    assert all(cause in reasons[key] for key, cause in expected.items())
    for figure in filter(None, (r["figure"] for r in report["results"])):
        assert figure["models"] and figure["rows"] and all(row["Texts"] == 1 for row in figure["rows"])


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_figures_show_a_mark_and_true_p_values(report, language):
    assert all(row["AUC"] > 0.7 for row in rows(report, "detection", language))
    for row in rows(report, "false_positives", language):
        assert all(row[f"Flagged at α = {alpha}"]["low"] <= alpha for alpha in (0.001, 0.01, 0.05, 0.1))
    assert rows(report, "false_positives", language)[0]["Flagged at α = 0.1"]["value"] > 0.02


@pytest.mark.parametrize("kind", ["delete", "synonym", "polish", "translate"])
def test_attacks_start_from_the_marked_text_and_change_it(report, kind):
    untouched, *_, hardest = rows(report, kind, Mode="fast")
    assert untouched["Z"] == rows(report, "detection", Mode="fast")[0]["Z"]
    assert (untouched["Changed"], hardest["Changed"]) == (0, 1)
    assert hardest["METEOR"]["value"] < untouched["METEOR"]["value"]


def test_longer_texts_carry_more_and_the_papers_numbers_stand_beside_ours(report):
    shortest, *_, longest = rows(report, "length", "zh", Mode="fast")
    assert (shortest["Characters"], longest["Characters"]) == (50, 300)
    assert longest["Z"]["value"] > shortest["Z"]["value"]
    assert rows(report, "delete", Mode="precise", Probability=0.1)[0]["The paper"] == "Z 3.63"


def test_the_page_draws_every_chart_offline(report, folder, page):
    problems = []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("request", lambda request: request.url.startswith("http") and problems.append(request.url))
    page.goto((folder / "report.html").as_uri())
    charts = sum(len(r["figure"]["charts"]) for r in report["results"] if r["figure"])
    page.wait_for_function(f"document.querySelectorAll('.chart .gtitle').length === {charts}")
    assert "WATERMARK_POLISH_ZH" in page.inner_text("#polish")
    assert not problems


def test_text_stays_text_in_the_page_and_its_plots(tmp_path, page):
    hostile = "</script>\"><img src=x onerror='window.ran=1'><a href='x'>link</a>"
    kinds = ("heatmap", "bars", "boxes")
    charts = [Chart(kind, hostile, hostile, hostile, [Series(hostile, [hostile], [1])]) for kind in kinds]
    figure = Figure(hostile, hostile, [hostile], [{hostile: hostile}], charts, [hostile])
    results = [Result("replacements", "Replacements", "en", figure, None)]
    write_report(Report({"Data": hostile}, {"keep_words": hostile}, results), tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    page.wait_for_function("document.querySelectorAll('.gtitle').length === 3")
    assert page.locator("img, section a").count() == 0 and page.evaluate("window.ran") is None
    assert page.inner_text("td") == page.locator(".gtitle").first.text_content() == hostile


def test_markdown_tables_hold_the_reports_figures(report, folder):
    command = [sys.executable, "-X", "utf8", "-m", "tools.evaluation_tables", folder / "report.json"]
    tables = subprocess.check_output(command, cwd=Path(__file__).parents[2], encoding="utf-8")
    [row] = rows(report, "detection", Mode="fast")
    assert f"| {row['AUC']:.3f}".rstrip("0.") in tables.split("## Detection\n")[1].split("##")[0]
    assert "| Measure | 0 | 0.1 | 0.2 | 0.3 | 0.4 | 0.5 |" in tables
    assert "- zh: not run." in tables


@pytest.mark.parametrize(("scheme", "mode"), [("v1", "fast"), ("v1", "precise"), ("paper", "fast")])
def test_the_lab_scores_a_text_as_the_detector_does(scheme, mode, tmp_path):
    text = " ".join(SHORT + SHORT[:1])
    kept = Journal(tmp_path / "kept", Settings())
    lab = Lab("en", [text], [], [scheme], "balanced", Settings(), 0, kept, lambda *step: None)
    keys = ["one", "two", "three"]
    found = [Watermarker(key, scheme=scheme).detect(text, mode=mode) for key in keys]
    assert lab.scores([text] * 3, keys, lab.setup(scheme), mode) == [(f.p_value, f.z_score) for f in found]
    assert lab.scores([""], keys[:1], lab.setup(scheme), mode) == [(1, 0)]


def test_scheme_paper_stands_beside_v1_with_its_own_sample_sizes(tmp_path):
    report = run(tmp_path, SHORT, schemes=["paper", "v1"], experiments=["detection", "delete"])
    sizes = {(row["Scheme"], row["Mode"]): row["Texts"] for row in rows(report, "detection")}
    assert sizes == {("v1", "fast"): 4, ("v1", "precise"): 4, ("paper", "fast"): 4, ("paper", "precise"): 1}
    assert not rows(report, "delete", Scheme="paper", Mode="precise")
    assert "one text in 20" in result(report, "delete", "en")["figure"]["not_run"][0]


def test_an_interrupted_run_resumes_where_it_stopped(tmp_path, marked_texts):
    def interrupt(step, done, total):
        if "marking" in step and done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(tmp_path, SHORT, experiments=["replacements"], report_progress=interrupt)
    assert not (tmp_path / "report.html").exists()
    with (tmp_path / "report.resume").open("a") as file:
        file.write('["torn')
    resumed = run(tmp_path, SHORT, experiments=["replacements"])
    assert run(tmp_path, SHORT, experiments=["replacements"]) == resumed
    assert marked_texts == SHORT
    (tmp_path / "report.resume").unlink()
    assert run(tmp_path, SHORT, experiments=["replacements"]) == resumed


def test_a_change_of_text_option_or_package_is_not_resumed(tmp_path, marked_texts, monkeypatch):
    changes = [{}, {"seed": 1}, {"strength": "strong"}, {"settings": Settings(keep_words=("habit",))}]
    for options in changes:
        run(tmp_path, SHORT[:1], experiments=["replacements"], **options)
    run(tmp_path, SHORT[1:2], experiments=["replacements"])
    monkeypatch.setattr(journal, "_installation", lambda: ["a later release"])
    run(tmp_path, SHORT[:1], experiments=["replacements"])
    assert len(marked_texts) == len(changes) + 2


def test_a_changed_word_list_or_local_model_is_noticed(tmp_path):
    (tmp_path / "data").mkdir()
    file = tmp_path / "data" / "words.txt"
    settings = replace(Settings(), en_word_vectors=str(file))
    digests, answers = set(), []
    for content in ("big", "large"):
        file.write_text(content)
        digests.add(folder_digest(tmp_path / "data"))
        answers.append(Journal(tmp_path / "kept", settings).answer(["question"], file.read_text))
    assert len(digests) == 2 and answers == ["big", "large"]


def test_a_failed_or_changed_back_end_is_asked_again(tmp_path, mock_service, monkeypatch):
    monkeypatch.setenv("WATERMARK_POLISH_EN", "openai")
    mock_service.answer = lambda body: {"choices": [{"message": {"content": "It is new."}}]}
    mock_service.queued.append((401, "", {}))
    assert "OPENAI_API_KEY" in run(tmp_path, SHORT[:1], experiments=["polish"])["results"][0]["not_run"]
    for model in ("first", "first", "second"):
        monkeypatch.setenv("OPENAI_MODEL", model)
        [polished] = run(tmp_path, SHORT[:1], experiments=["polish"])["results"]
        assert polished["figure"]["models"][-1].startswith(f"attack by {model}")
    assert len(mock_service.requests) == 3
    assert not any("secret-" in file.read_text(encoding="utf-8") for file in tmp_path.iterdir())


def test_rows_are_sorted_by_language_and_author(tmp_path, sample_texts):
    chinese, french = sample_texts["zh"][0], "Je ne sais pas pourquoi les enfants jouent dans le jardin."
    data = write_rows(tmp_path / "data.jsonl", [SHORT[0], SHORT[0], "", french, chinese, *SHORT[1:]])
    human = write_rows(tmp_path / "human.jsonl", SHORT[3:], author="human")
    corpus = read_corpus(data, human, "text", "auto", 2)
    assert corpus.texts == {"en": SHORT[:2], "zh": [chinese]}
    assert (corpus.human, corpus.left_out) == ({"en": SHORT[3:]}, 3)
    only_human = read_corpus(human, None, "text", "auto", None)
    assert only_human.texts == only_human.human == {"en": SHORT[3:]}
    assert list(read_corpus(None, None, "text", "zh", None).texts) == ["zh"]


@pytest.mark.parametrize(
    ("content", "output", "options", "cause"),
    [
        ('{"text": "Fine."}\n{broken', "r.html", {}, "Line 2 .* not JSON"),
        ('{"body": "Fine."}', "r.html", {}, "--field"),
        ("", "r.html", {}, "No text"),
        ('{"text": "Fine."}', "r.html", {"limit": 0}, "limit"),
        ('{"text": "Fine."}', "r.html", {"experiments": ["roc"]}, "detection, false_positives"),
        ('{"text": "Fine."}', "r.html", {"schemes": ["yang2023"]}, "v1, paper"),
        ('{"text": "Fine."}', "r.json", {}, "ends in .html"),
        ('{"text": "Fine."}', "data.html", {}, "overwrite its input"),
        ('{"text": "Fine."}', "missing/r.html", {}, "Cannot write"),
    ],
)
def test_bad_input_is_refused_before_any_work(content, output, options, cause, tmp_path):
    (tmp_path / "data.json").write_text(content)
    with pytest.raises(WatermarkError, match=cause):
        evaluate(tmp_path / "data.json", tmp_path / output, **options)
    assert [file.name for file in tmp_path.iterdir()] == ["data.json"]


def test_perplexity_is_the_models_own_loss_and_covers_long_texts():
    model = cached_model(LanguageModel, "distilbert/distilgpt2", Settings())
    loaded = model._loaded
    ids = torch.tensor([[loaded.tokenizer.bos_token_id, *loaded.tokenizer.encode(SHORT[0])]])
    loss = loaded.model(ids.to(loaded.model.device), labels=ids.to(loaded.model.device)).loss
    assert model.measure(SHORT[0]) == pytest.approx(loss.exp().item(), rel=1e-3)
    opening = "It is so. " * 130
    assert model.measure(opening + "Zebra quartz ninth of sang. " * 3) > 1.1 * model.measure(opening)


def test_sentiment_reads_past_the_models_window():
    name = "distilbert/distilbert-base-uncased-finetuned-sst-2-english"
    model = cached_model(SentimentModel, name, Settings())
    assert model.measure("I love it. ") == "positive"
    assert model.measure("I love it. " * 125 + "I hate it. " * 200) == "negative"
