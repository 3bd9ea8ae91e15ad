import dataclasses
import json
import os
import re
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from watermark import Watermarker

SHORT = "It’s a big problem, and we usually need a quick answer.\r\n\tPeople often ask for help.  \r\n"
EXAMPLES = Path(__file__).parents[2] / "examples"


def as_json(result):
    return json.loads(json.dumps(dataclasses.asdict(result)))


def test_embed_writes_what_the_library_gives_and_detect_finds_it(cli, english, marked_english):
    embedded = cli("embed", stdin=english)
    assert (embedded.code, embedded.out.decode()) == (0, marked_english.text)
    assert f"{len(marked_english.swaps)} swaps" in embedded.err
    assert "demo key" not in embedded.err
    assert cli("detect", stdin=embedded.out).out.startswith(b"Watermark found.")


def test_a_chinese_file_is_marked_in_place_in_its_own_encoding(cli, chinese, marker):
    file = Path("文章.txt")
    file.write_bytes(chinese.replace("\n", "\r\n").encode("gb18030"))
    file.chmod(0o640)
    assert cli("embed", file, "-o", file).out == b""
    text = file.read_bytes().decode("gb18030")
    assert text.count("\r\n") == text.count("\n") == chinese.count("\n")
    assert marker.detect(text).watermarked
    assert stat.S_IMODE(file.stat().st_mode) == 0o640
    assert list(Path().iterdir()) == [file]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_embed_keeps_the_encoding_and_warns_of_a_weak_mark(cli, marker, encoding):
    done = cli("embed", stdin=SHORT.encode(encoding))
    assert done.out == marker.embed(SHORT).text.encode(encoding)
    assert "Warning: The mark is too weak" in done.err


def test_json_holds_the_fields_of_the_library(cli, marker, english):
    assert cli("embed", "--json", stdin=SHORT).json == as_json(marker.embed(SHORT))
    found = cli("detect", "--json", "--alpha", 0.2, stdin=english).json
    assert found == as_json(marker.detect(english, alpha=0.2))
    precise = cli("detect", "--json", "--mode", "precise", stdin=SHORT).json
    assert precise == as_json(marker.detect(SHORT, "precise"))
    paper = cli("detect", "--json", "--scheme", "paper", "--key", "k", stdin=english).json
    assert paper == as_json(Watermarker("k", scheme="paper").detect(english))


def test_strength_and_config_reach_the_marker(cli, samples):
    text = samples[1][:400]
    swaps = cli("embed", "--json", "--strength", "strong", stdin=text).json["swaps"]
    assert len(swaps) > len(cli("embed", "--json", "--strength", "careful", stdin=text).json["swaps"])
    kept = max((swap["original"] for swap in swaps), key=len)
    Path("keep.toml").write_text(f'keep_words = ["{kept}"]')
    again = cli("embed", "--json", "--strength", "strong", "--config", "keep.toml", stdin=text).json
    assert kept not in [swap["original"] for swap in again["swaps"]]


def test_the_example_config_is_accepted(cli, english):
    assert cli("detect", "--config", EXAMPLES / "settings.toml", stdin=english).code == 0


def test_passages_are_listed(cli, marker, marked_english, chinese):
    document = chinese + marked_english.text
    passages = marker.locate(document, alpha=0.2)
    assert passages
    arguments = ("detect", "--passages", "--alpha", 0.2)
    assert cli(*arguments, "--json", stdin=document).json["passages"] == [as_json(p) for p in passages]
    assert f"characters {passages[0].start}-{passages[0].end}" in cli(*arguments, stdin=document).out.decode()


def test_verdicts_claim_no_more_than_the_test_shows(cli, english):
    unmarked = cli("detect", "--alpha", 1e-4, stdin=english)
    assert unmarked.code == 0
    assert unmarked.out.startswith(b"No watermark found.")
    assert not re.search(rb"person|human|confiden|%", unmarked.out)
    assert cli("detect", stdin="Hello").out.startswith(b"Too short to tell.")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_source_of_the_key_agrees_and_options_outrank_the_environment(cli, english, encoding):
    Path("key").write_bytes("秘密 key\r\n".encode(encoding))
    expected = as_json(Watermarker("秘密 key").detect(english))
    for source in (("--key-file", "key"), ("--key", "秘密 key")):
        done = cli("detect", "--json", *source, stdin=english)
        assert done.json == expected
        assert "秘密" not in done.err


def test_the_demo_key_is_announced_and_never_stands_in_for_an_empty_one(cli, english, monkeypatch):
    monkeypatch.setenv("WATERMARK_KEY", "")
    assert "WATERMARK_KEY is empty" in cli("detect", stdin=english).refusal
    monkeypatch.delenv("WATERMARK_KEY")
    done = cli("detect", "--json", stdin=english)
    assert "public demo key" in done.err
    assert done.json == as_json(Watermarker().detect(english))


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        ("embed", " \n", "empty"),
        ("embed missing.txt", "", "missing.txt: No such file"),
        ("detect .", "", "Is a directory"),
        ("embed", b"%PDF-1.4\n", "PDF"),
        ("detect", "Добрый день, как у вас дела?", "English or Chinese"),
        ("detect", "Heat it to 20°C.".encode("gb18030"), "--encoding"),
        ("detect --encoding ascii", SHORT, "line 1 is not valid ascii"),
        ("detect --mode slow", SHORT, "fast, precise"),
        ("detect --alpha 1", SHORT, "alpha"),
        ("detect --alpha nan", SHORT, "alpha"),
        ("detect --language fr", SHORT, "auto, en, zh"),
        ("embed --strength huge", SHORT, "careful"),
        ("embed --scheme yang2023", SHORT, "only detects"),
        ("embed --config missing.toml", SHORT, "missing.toml"),
        ("embed --key a --key-file b", SHORT, "only one"),
        ("embed --key-file missing.key", SHORT, "missing.key"),
        ("embed -o missing/out.txt", SHORT, "Cannot write missing/out.txt"),
        ("embed -o .", SHORT, "folder"),
        ("attack --kind shout", SHORT, "delete, synonym"),
        ("attack --probability 2", SHORT, "probability"),
        ("evaluate missing.jsonl", "", "missing.jsonl"),
        ("evaluate --scheme v1,v9", "", "'v9'"),
        ("serve --config missing.toml", "", "missing.toml"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_the_cause(cli, arguments, stdin, cause):
    assert cause in cli(*arguments.split(), stdin=stdin).refusal


def test_input_past_the_limit_is_refused(cli):
    assert "10,000,000" in cli("detect", stdin=b"word " * 8_100_000).refusal


def test_a_report_never_replaces_its_input(cli):
    Path("in.txt").write_text("Some text.")
    assert "replace its input" in cli("detect", "in.txt", "-o", "./in.txt").refusal
    assert Path("in.txt").read_text() == "Some text."


def test_a_full_disk_leaves_the_old_output_whole(english):
    Path("out.json").write_text("earlier")
    limited = (
        "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (500, 500)); import watermark.cli as c; c.main()"
    )
    command = [sys.executable, "-B", "-c", limited, "detect", "--json", "-o", "out.json"]
    done = subprocess.run(command, input=english.encode(), capture_output=True)
    assert done.returncode == 2
    assert b"Free some space" in done.stderr
    assert [(file.name, file.read_text()) for file in Path().iterdir()] == [("out.json", "earlier")]


def test_output_goes_through_links_and_into_devices(cli, english):
    Path("link").symlink_to("real")
    cli("detect", "-o", "link", stdin=english)
    assert Path("link").is_symlink()
    assert Path("real").read_bytes() == cli("detect", stdin=english).out
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    cli("detect", "-o", "pipe", stdin=english)
    assert os.read(reader, 1000) == Path("real").read_bytes()
    os.close(reader)


def test_fast_detection_imports_nothing_heavy(english, chinese):
    command = [sys.executable, "-X", "importtime", "-m", "watermark", "detect", "--passages"]
    done = subprocess.run(command, input=(english + chinese).encode(), capture_output=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "watermark.pipeline" in imported
    assert not imported & {"torch", "transformers", "gradio", "gensim"}


def test_attack_is_seeded_and_says_when_it_changed_nothing(cli, english):
    attack = ("attack", "--kind", "delete", "--probability")
    first = cli(*attack, 0.3, stdin=english).out
    assert 0.6 < len(first.split()) / len(english.split()) < 0.8
    assert cli(*attack, 0.3, "--json", stdin=english).json["text"] == first.decode()
    assert cli(*attack, 0.3, "--seed", 1, stdin=english).out != first
    assert "changed nothing" in cli(*attack, 0, stdin=english).err
