"""Both languages say everything that the page may need to say."""

import ast
from pathlib import Path
from string import Formatter

import pytest

import watermark
from watermark.settings import PARTS_OF_SPEECH
from watermark.text import protected
from watermark.ui.examples import EXAMPLES, example_text
from watermark.ui.strings import Strings, messages
from watermark.ui.swap_export import as_text_cell


def fields_of(message):
    return {field for _, field, _, _ in Formatter().parse(message) if field}


def objections_in(module):
    """The strings that a module's rules can return."""

    def outcomes(node):
        if isinstance(node, ast.IfExp):
            return outcomes(node.body) | outcomes(node.orelse)
        if isinstance(node, ast.BoolOp):
            return set().union(*map(outcomes, node.values))
        return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()

    tree = ast.parse((Path(watermark.__file__).parent / "synonyms" / module).read_text(encoding="utf-8"))
    return set().union(*(outcomes(node.value) for node in ast.walk(tree) if isinstance(node, ast.Return)))


def test_both_languages_have_the_same_messages_with_the_same_fields():
    english, chinese = (
        {name: fields_of(text) for name, text in messages(code).items()} for code in ("en", "zh")
    )
    assert english == chinese


def test_the_inspector_can_word_every_objection():
    to_words, to_candidates = objections_in("word_rules.py"), objections_in("candidate_rules.py")
    assert "name" in to_words and "echo" in to_candidates
    needed = {f"word.{name}" for name in (*to_words, *filter(None, protected._REASONS))}
    needed |= {f"rejection.{name}" for name in to_candidates} | {f"pos.{name}" for name in PARTS_OF_SPEECH}
    assert needed - set(messages("en")) == set()


def test_values_are_escaped_in_messages():
    assert "&lt;b&gt;S_word" in Strings("en").html("candidates", word="<b>S_word")


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-1", "@sum", "\t=1", " =1"])
def test_a_csv_cell_cannot_be_a_formula(cell):
    assert as_text_cell(cell) == f"'{cell}"
    assert as_text_cell("word") == "word"


@pytest.mark.parametrize("name", [name for names in EXAMPLES.values() for name in names])
def test_every_example_is_found_once_marked_and_not_before(server, name):
    client, text = server.client(), example_text(name)
    assert client.predict(text, api_name="/detect")["verdict"] == "not_found"
    assert client.predict(text, api_name="/embed")["detection"]["watermarked"]
