import csv
import io
import json
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from watermark import WatermarkError
from watermark.cli import meter
from watermark.cli.batch.csv_rows import read_rows, written_cells, written_like
from watermark.cli.batch.journal import journal_for
from watermark.pipeline import Pipeline

CHECK = ("detect", "--field", "text")
ADDED = ("verdict", "p_value", "z_score", "ones", "total")


def json_lines(texts):
    return "".join(json.dumps({"id": n, "text": text}) + "\n" for n, text in enumerate(texts))


def as_csv(rows, **dialect):
    written = io.StringIO()
    csv.writer(written, **dialect).writerows(rows)
    return written.getvalue()


def verdict_fields(found):
    return {f"watermark_{name}": getattr(found, name) for name in ADDED}


@pytest.fixture(scope="module")
def prose(marker, samples):
    """A short text that marking changes, and the result."""
    text = f'She said "no", twice; it’s true.\n{samples[1][:600]}'
    marked = marker.embed(text).text
    assert marked != text
    return text, marked


def test_marking_json_lines_changes_only_the_field(cli, prose):
    def line(text):
        others = '"n":1.10,"big":1e999, "in":{"text":"a big problem"},"s":"\\u00e9\\/"'
        return f'{{ {others} ,"text" : {json.dumps(text, ensure_ascii=False)}, "z":[] }}\r\n\r\n'

    done = cli("embed", "--field", "text", stdin=line(prose[0]).encode("utf-16"))
    assert (done.code, done.out) == (0, line(prose[1]).encode("utf-16"))


def test_marking_csv_changes_only_the_field(cli, prose):
    def table(text):
        quoted = text.replace('"', '""')
        return f'Answers\r\n\r\n"id"; Text ;note\r\n007; "{quoted}";"=1+1"\r\n;;\r\n"8";Hello;a,b'

    Path("in.csv").write_bytes(table(prose[0]).encode("cp1252"))
    done = cli("embed", "in.csv", "--field", "text", "-o", "in.csv")
    assert done.code == 0
    assert Path("in.csv").read_bytes() == table(prose[1]).encode("cp1252")
    assert [file.name for file in Path().iterdir()] == ["in.csv"]


def test_a_weak_mark_is_reported_with_its_line(cli):
    done = cli("embed", "--field", "text", stdin="text\n\nHello\n")
    assert done.code == 0
    assert "Line 3: The mark is too weak" in done.err


def test_a_result_that_the_encoding_cannot_hold_is_not_lost(cli, monkeypatch):
    mark = Pipeline.mark
    monkeypatch.setattr(Pipeline, "mark", lambda pipeline, text: mark(pipeline, f"{text} ☂"))
    done = cli("embed", "--field", "text", stdin="text\nIt’s\n".encode("cp1252"))
    assert done.out.decode() == "text\nIt’s ☂\n"
    assert "output is in UTF-8" in done.err
    done = cli("embed", "--field", "text", stdin='{"text": "It’s"}'.encode("cp1252"))
    assert json.loads(done.out.decode("cp1252")) == {"text": "It’s ☂"}


def test_checking_json_lines_adds_the_verdict_in_order(cli, marker, marked_english, samples):
    texts = [marked_english.text, *samples]
    done = cli(*CHECK, stdin=json_lines(texts))
    records = [json.loads(line) for line in done.out.splitlines()]
    assert records == [{"id": n, "text": t, **verdict_fields(marker.detect(t))} for n, t in enumerate(texts)]
    assert records[0]["watermark_verdict"] == "watermarked"
    assert f"Checked {len(texts)} records" in done.err


@pytest.mark.parametrize(("delimiter", "line_end"), [(",", "\r\n"), (";", "\n"), ("\t", "\r\n"), ("|", "\n")])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_checking_csv_adds_columns(cli, marker, english, chinese, delimiter, line_end, encoding):
    rows = [["id", "text", "note"], ["1", english, 'a "b", c'], ["2", chinese]]
    done = cli(*CHECK, stdin=as_csv(rows, delimiter=delimiter, lineterminator=line_end).encode(encoding))
    header, *checked = csv.reader(io.StringIO(done.out.decode(encoding), newline=""), delimiter=delimiter)
    assert header == [*rows[0], *(f"watermark_{name}" for name in ADDED)]
    for row, result in zip(rows[1:], checked, strict=True):
        assert result == [*row, ""][:3] + [str(v) for v in verdict_fields(marker.detect(row[1])).values()]


@pytest.mark.parametrize("as_table", [json_lines, lambda texts: as_csv([["text"], texts])])
def test_checking_again_replaces_the_earlier_verdicts(cli, english, as_table):
    table = as_table([english])
    earlier = cli(*CHECK, "--scheme", "paper", stdin=table).out
    assert cli(*CHECK, stdin=earlier).out == cli(*CHECK, stdin=table).out != earlier


def test_passages_are_added_on_request(cli, marker, marked_english):
    done = cli(*CHECK, "--passages", "--alpha", 0.2, stdin=as_csv([["text"], [marked_english.text]]))
    [row] = csv.DictReader(io.StringIO(done.out.decode(), newline=""))
    starts = [passage["start"] for passage in json.loads(row["watermark_passages"])]
    assert starts == [passage.start for passage in marker.locate(marked_english.text, 0.2)] != []


def test_bad_json_records_are_reported_and_kept(cli):
    good = '{"text": "今天天气很好，我们去公园散步。"}\n'.encode()
    bad = [
        b'{"text": "cut off\n',
        b'["text"]\n',
        b'{"other": "field"}\n',
        b'{"text": null}\n',
        b'{"text": ""}\n',
        b'{"text": "stray \xff byte"}\n',
        '{"text": "Добрый день, как у вас дела?"}\n'.encode(),
        b'{"a":' * 100_000 + b"\n",
    ]
    done = cli(*CHECK, stdin=b"".join([good, *bad, good]))
    first, *kept, last = done.out.splitlines(keepends=True)
    assert (done.code, kept) == (1, bad)
    assert first == last != good
    assert [n for n in range(1, 11) if f"Line {n} is kept" in done.err] == list(range(2, 10))


def test_an_unclosed_quote_costs_only_its_own_row(cli):
    done = cli(*CHECK, stdin='id,text\n1,"two\nlines"\n2,"unclosed\n3,"fine"\n4,too,many\n5\n6,fine\n')
    lines = done.out.decode().splitlines()
    assert done.code == 1
    assert [line for line in lines[1:] if "too_short" not in line] == [
        '1,"two',
        '2,"unclosed',
        "4,too,many",
        "5",
    ]
    assert [n for n in range(1, 9) if f"Line {n} is kept" in done.err] == [4, 6, 7]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ('{"id": 1, "body": "Some text."}\n', "Its fields are: id, body"),
        ("id;body\n1;Some text.\n", "Its first row has: id, body"),
        ('[\n{"text": "Some text."},\n]\n', "one on each line"),
        ("text,text\na,b\n", "several columns"),
        ("text\n", "no records"),
        ("id,text\n1,\n", "No record"),
        ("", "empty"),
        (b"PK\x03\x04....xl/workbook.xml", "Excel"),
        ("text\nHello\nthere".encode("utf-16")[:-1], "line 3 is not valid UTF-16"),
    ],
)
def test_a_file_with_nothing_to_work_on_is_refused(cli, table, cause):
    assert cause in cli(*CHECK, "-o", "out", stdin=table).refusal
    assert not list(Path().iterdir())


def test_a_missing_model_stops_the_run_instead_of_spoiling_every_record(cli, prose):
    Path("empty").mkdir()
    Path("broken.toml").write_text('en_masked_model = "./empty"')
    done = cli("embed", "--field", "text", "--config", "broken.toml", "-o", "out", stdin=json_lines(prose))
    assert "Cannot load" in done.refusal
    assert not Path("out").exists()


KILLED_AT_RECORD_FIVE = """
import itertools, os, signal
from watermark.cli import main
from watermark.pipeline import Pipeline

calls, detect = itertools.count(1), Pipeline.tally
Pipeline.tally = lambda *given: os.kill(os.getpid(), signal.SIGKILL) if next(calls) == 5 else detect(*given)
main()
"""


@pytest.mark.parametrize("name", ["in.jsonl", "in.csv"])
def test_a_killed_run_resumes_with_nothing_lost_or_doubled(cli, samples, monkeypatch, name):
    texts = [samples[0], "", *samples[1:6]]
    table = (json_lines(texts) if "json" in name else as_csv([("id", "text"), *enumerate(texts)])).encode()
    Path(name).write_bytes(table)
    expected = cli(*CHECK, name).out
    in_place = (*CHECK, name, "-o", name)
    killed = subprocess.run([sys.executable, "-c", KILLED_AT_RECORD_FIVE, *in_place], capture_output=True)
    assert killed.returncode == -9
    assert Path(name).read_bytes() == table

    assert "unfinished run" in cli(*in_place, "--key", "another key").refusal
    assert "unfinished run" in cli(*in_place, "--alpha", 0.5).refusal
    assert "unfinished run" in cli(*CHECK, "-o", name, stdin=table + b"\n").refusal

    checked, detect = [], Pipeline.tally
    monkeypatch.setattr(Pipeline, "tally", lambda *given: checked.append(given[1]) or detect(*given))
    resumed = cli(*in_place)
    assert checked == texts[4:]
    assert Path(name).read_bytes() == expected
    assert resumed.code == 1
    assert "is kept as it was" in resumed.err
    assert [file.name for file in Path().iterdir()] == [name]


def test_two_runs_cannot_share_an_output(cli):
    with journal_for(Path("out").resolve(), "the first run"):
        assert "Another run" in cli(*CHECK, "-o", "out", stdin="text\nHello\n").refusal


def test_someone_elses_partial_file_is_left_alone():
    Path("out.partial").write_text("Notes that happen to have this name.")
    with pytest.raises(WatermarkError, match="Move that file"), journal_for(Path("out"), "a run"):
        pass
    assert Path("out.partial").read_text() == "Notes that happen to have this name."


def test_progress_is_logged_when_there_is_no_terminal(cli, monkeypatch):
    monkeypatch.setattr(meter, "SECONDS_BETWEEN_LINES", 0)
    assert "Checking: 2 of 3" in cli(*CHECK, stdin=json_lines(["Hello"] * 3)).err


def test_memory_does_not_grow_with_the_file(cli):
    record = json.dumps({"text": "Hello", "payload": "x" * 20_000}) + "\n"
    Path("in.jsonl").write_text(record * 1000)
    tracemalloc.start()
    done = cli(*CHECK, "in.jsonl", "-o", "out.jsonl")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert done.code == 0
    assert peak < Path("in.jsonl").stat().st_size / 4


CELLS = st.text(alphabet='a ,;"\r\n水', max_size=6).map(lambda cell: cell.lstrip(" "))


@given(st.lists(CELLS, min_size=2, max_size=4), CELLS, st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
def test_a_cell_can_be_replaced_without_disturbing_the_others(values, new, quoting):
    raw = as_csv([values], quoting=quoting)
    [row] = read_rows(io.StringIO(raw, newline=""), ",")
    cells, line_end = written_cells(row.raw, row.values)
    assert ",".join(cells) + line_end == raw
    cells[1] = written_like(cells[1], new, ",")
    edited = io.StringIO(",".join(cells) + line_end, newline="")
    assert list(csv.reader(edited)) == [[values[0], new, *values[2:]]]
