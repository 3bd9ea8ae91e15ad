import json
import re
from pathlib import Path

import pytest

TRICKY = "[bold]a note[/bold] :smile: \x1b]0;title\x07 \x1b[2J \x9b31m \u202e back\rspace"
STYLES = re.compile(r"\x1b\[[\d;]*m")


@pytest.fixture
def tricky_file(english):
    Path("in.txt").write_bytes(f"{TRICKY} {english}".encode())
    return "in.txt"


def assert_inert(shown):
    assert "[bold]a note[/bold] :smile: \\u001b]0;title\\u0007 \\u001b[2J \\u009b31m \\u202e" in shown
    assert not re.search("[\x1b\x07\x9b\u202e\r]", shown)


def test_detect_colours_exactly_the_counted_words(on_terminal, tricky_file, marker, english):
    shown = on_terminal("detect", tricky_file)
    assert_inert(STYLES.sub("", shown))
    words = [word for word in marker.detect(f"{TRICKY} {english}").words if word.counted]
    for bit, style in enumerate(("31", "1;32")):
        expected = [word.text for word in words if word.bit == bit] + [f"bit {bit}"]
        assert re.findall(rf"\x1b\[{style}m(.*?)\x1b\[0m", shown) == expected


def test_text_is_inert_on_a_terminal_and_exact_in_a_pipe(on_terminal, cli, tricky_file):
    arguments = ("attack", tricky_file, "--probability", "0")
    assert_inert(STYLES.sub("", on_terminal(*arguments)))
    assert cli(*arguments).out == Path(tricky_file).read_bytes()


def test_messages_are_inert_too(on_terminal):
    assert_inert(STYLES.sub("", on_terminal("detect", TRICKY)))


def test_a_batch_draws_a_progress_bar(on_terminal, english):
    Path("in.jsonl").write_text(f"{json.dumps({'text': english})}\n" * 3)
    assert re.search(r"Checking .* 3/3", STYLES.sub("", on_terminal("detect", "in.jsonl", "--field", "text")))
