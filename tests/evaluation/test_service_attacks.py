import hashlib
import threading

import pytest

from watermark import WatermarkError
from watermark.evaluation import attack
from watermark.evaluation.attacks import attack_series
from watermark.evaluation.backends import service
from watermark.evaluation.backends.deepl import DeepL

ENGLISH = "The cat is on the mat.\n\nIt was there\nall day. They did not move it."
CHINESE = "今天天气很好。我们去公园散步。大家都很开心。"


def chat_reply(content, finish_reason="stop"):
    return {"choices": [{"message": {"content": content}, "finish_reason": finish_reason}]}


def chat(body):
    return chat_reply(body["messages"][-1]["content"].split(": ", 1)[1] + "!")


def deepl(body):
    return {"translations": [{"text": text + "!"} for text in body["text"]]}


def baidu(body):
    return {"trans_result": [{"src": line, "dst": line + "!"} for line in body["q"].split("\n")]}


@pytest.fixture
def translate_by(mock_service, monkeypatch):
    """Each mock adds a "!" to what it is given, so a round trip adds two."""

    def translate(name, text=ENGLISH):
        mock_service.answer = {"openai": chat, "deepl": deepl, "baidu": baidu}[name]
        monkeypatch.setenv("WATERMARK_TRANSLATE_EN", name)
        monkeypatch.setenv("WATERMARK_TRANSLATE_ZH", name)
        return attack(text, "translate", 1)

    return translate


@pytest.fixture
def polisher(mock_service, monkeypatch):
    monkeypatch.setenv("WATERMARK_POLISH_EN", "openai")
    monkeypatch.setenv("WATERMARK_POLISH_ZH", "openai")
    mock_service.answer = chat
    return mock_service


@pytest.mark.parametrize("name", ["openai", "deepl", "baidu"])
def test_each_sentence_makes_a_round_trip(name, translate_by):
    english, chinese = translate_by(name), translate_by(name, CHINESE)
    assert english.text == "The cat is on the mat.!!\n\nIt was there all day.!! They did not move it.!!"
    assert chinese.text == CHINESE.replace("。", "。!!")
    assert english.backend.endswith("through Chinese") and chinese.backend.endswith("through English")


def test_polishing_sends_the_papers_prompts(polisher):
    attack("It is a test. " + CHINESE, "polish", 1)
    english, chinese = polisher.requests[:2]
    assert (english.path, english.body["model"]) == ("/v1/chat/completions", "mock-model")
    assert english.headers["Authorization"] == "Bearer secret-openai"
    assert english.body["messages"][-1]["content"].startswith("Please polish the input text without")
    assert chinese.body["messages"][-1]["content"].startswith("润色这段话")


def test_a_series_rewrites_each_sentence_once_and_a_memo_none(polisher):
    text = " ".join(f"This is the sentence with number {number} in it." for number in range(40))
    memo = {}
    series = attack_series(text, "polish", [0, 0.5, 1], memo=memo)
    none, half, every = (attacked.text.count("!") for attacked in series)
    assert none == 0 and 10 < half < 30 and every == 40
    assert attack(text, "polish", 0.5, memo=memo) == series[1]
    assert len(polisher.requests) == 40


def test_deepl_requests_keep_to_its_limits(mock_service):
    mock_service.answer = deepl
    sentences = ["Short."] * 120 + ["\x01" * 1000] * 60
    assert DeepL().translate(sentences, "zh", "en") == [sentence + "!" for sentence in sentences]
    for request in mock_service.requests:
        assert len(request.body["text"]) <= 50 and request.size <= 128 * 1024
        assert (request.path, request.headers["Authorization"]) == (
            "/v2/translate",
            "DeepL-Auth-Key secret-deepl",
        )
        assert (request.body["source_lang"], request.body["target_lang"]) == ("ZH", "EN-US")


def test_baidu_requests_are_signed_small_and_paced(mock_service, translate_by, monkeypatch, sample_texts):
    monkeypatch.setenv("WATERMARK_PIVOT_ZH", "fr")
    assert translate_by("baidu", "".join(sample_texts["zh"])).backend.endswith("through French")
    bodies = [request.body for request in mock_service.requests]
    assert {(body["from"], body["to"]) for body in bodies} == {("zh", "fra"), ("fra", "zh")}
    for body in bodies:
        assert body["sign"] == hashlib.md5(f"2024{body['q']}{body['salt']}secret-baidu".encode()).hexdigest()
        assert len(body["q"].encode()) <= 1000
    assert len(mock_service.pauses) == len(bodies) and max(mock_service.pauses) > 0


@pytest.mark.parametrize(
    ("name", "reply", "least_wait"),
    [
        ("openai", (429, {"error": {"code": "rate_limit_exceeded"}}, {"Retry-After": "7"}), 7),
        ("openai", (503, "busy", {}), 1),
        ("openai", (200, None, {}), 1),
        ("deepl", (529, "", {}), 1),
        ("baidu", (200, {"error_code": "54003"}, {}), 1),
        ("baidu", (200, {"error_code": 54005}, {}), 3),
    ],
)
def test_a_passing_failure_is_retried(name, reply, least_wait, mock_service, translate_by):
    mock_service.queued.append(reply)
    assert translate_by(name).text.endswith("!!")
    assert len(mock_service.waits) == 1 and mock_service.waits[0] >= least_wait


@pytest.mark.parametrize(
    ("name", "reply", "cause"),
    [
        ("openai", (401, {"error": {"message": "Incorrect key: secret-openai"}}, {}), "OPENAI_API_KEY"),
        ("openai", (429, {"error": {"type": "insufficient_quota"}}, {}), "quota"),
        ("openai", (429, "", {"Retry-After": "3600"}), "later"),
        ("openai", (404, "", {}), "HTTP 404"),
        ("openai", (200, "<html>", {}), "documented form"),
        ("openai", (200, chat_reply("The cat", "length"), {}), "cut its answer short"),
        ("openai", (200, chat_reply(None), {}), "withheld"),
        ("deepl", (403, "", {}), "DEEPL_AUTH_KEY"),
        ("deepl", (456, "", {}), "quota"),
        ("deepl", (200, {"translations": []}, {}), "documented form"),
        ("baidu", (200, {"error_code": "54001"}, {}), "BAIDU_SECRET_KEY"),
        ("baidu", (200, {"error_code": "54004"}, {}), "balance"),
        ("baidu", (200, {"error_code": "58000"}, {}), "58000"),
        ("baidu", (200, "<html>", {}), "documented form"),
    ],
)
def test_a_lasting_failure_is_explained_at_once(name, reply, cause, mock_service, translate_by):
    mock_service.queued.append(reply)
    with pytest.raises(WatermarkError, match=cause) as caught:
        translate_by(name)
    assert len(mock_service.requests) == 1
    for message in (str(caught.value), caught.value.zh):
        assert "secret-" not in message and "127.0.0.1" not in message


def test_retries_back_off_and_end(mock_service, translate_by):
    mock_service.queued += [(500, "", {})] * 10
    with pytest.raises(WatermarkError, match="HTTP 500"):
        translate_by("deepl")
    first, second, third = mock_service.waits
    assert len(mock_service.requests) == 4 and first < second < third


def test_a_silent_service_times_out(polisher, monkeypatch):
    monkeypatch.setattr(service, "TIMEOUT", 0.05)
    released = threading.Event()
    polisher.answer = lambda body: released.wait(30) and None
    with pytest.raises(WatermarkError, match="did not answer in time"):
        attack(ENGLISH, "polish", 1)
    released.set()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda body: chat_reply(chat(body)["choices"][0]["message"]["content"][:-1]), "unchanged"),
        (lambda body: chat_reply("今天天气很好。"), "another language"),
    ],
)
def test_a_back_end_that_does_not_do_the_job_is_no_attack(answer, cause, polisher):
    polisher.answer = answer
    memo = {}
    for _ in range(2):
        with pytest.raises(WatermarkError, match=cause):
            attack(ENGLISH, "polish", 1, memo=memo)


@pytest.mark.parametrize(
    ("name", "variable"),
    [("openai", "OPENAI_MODEL"), ("deepl", "DEEPL_AUTH_KEY"), ("baidu", "BAIDU_APP_ID")],
)
def test_a_missing_variable_is_named(name, variable, translate_by, monkeypatch):
    monkeypatch.delenv(variable)
    with pytest.raises(WatermarkError, match=variable):
        translate_by(name)


@pytest.mark.parametrize(
    ("variable", "value"), [("WATERMARK_TRANSLATE_EN", "one-model"), ("WATERMARK_PIVOT_EN", "en")]
)
def test_a_bad_variable_is_named(variable, value, monkeypatch):
    monkeypatch.setenv(variable, value)
    with pytest.raises(WatermarkError, match=variable):
        attack(ENGLISH, "translate", 1)


def test_credentials_alone_choose_no_service(mock_service):
    assert "t5" in attack(ENGLISH, "translate", 0).backend
    assert "t5" in attack(ENGLISH, "polish", 0).backend
