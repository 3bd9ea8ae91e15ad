import gzip
import io
import random
import zipfile

import opencc
import pytest

from watermark import WatermarkError
from watermark.text.files import decode

ENGLISH = "It’s a “simple” plan — the café opens at nine.\r\nTickets cost £5.\rBring a coat.\n"
SIMPLIFIED = "今天天气很好，我们去公园散步。\r\n你想一起来吗？\n"
TRADITIONAL = "今天天氣很好，我們去公園散步。\r\n你想一起來嗎？\n"
UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "gb18030")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, encoding) for text in (ENGLISH, SIMPLIFIED, TRADITIONAL) for encoding in UNICODE),
        (ENGLISH, "cp1252"),
        ("I don’t know.", "cp1252"),
        ("A naïve résumé.", "cp1252"),
        ("It costs €9.", "cp1252"),
        ("谢谢大家", "gb18030"),
        ("謝謝大家", "big5"),
        (TRADITIONAL, "big5"),
        ("The word 朋友 means friend.", "gb18030"),
        ("请用Python读取这个file。", "gb18030"),
        ("Plain words.\n" * 20_000 + "That’s all.", "cp1252"),
    ],
    ids=lambda value: value[:12],
)
def test_an_unlabelled_file_is_read_and_written_back_exactly(text, encoding):
    data = text.encode(encoding)
    decoded = decode(data)
    assert decoded.text == text
    assert decoded.encode(text) == data


@pytest.mark.parametrize("length", [12, 40, 200])
def test_chinese_prose_is_never_mistaken_for_the_other_encoding(samples, length):
    to_traditional = opencc.OpenCC("s2tw").convert
    for text in (text[:length] for text in samples if "。" in text):
        assert decode(text.encode("gb18030")).text == text
        traditional = to_traditional(text)
        assert decode(traditional.encode("cp950")).text == traditional


@pytest.mark.parametrize("encoding", [*UNICODE, "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("named", [None, "utf-16", "big5"])
def test_a_byte_order_mark_decides_and_is_kept_out_of_the_text(encoding, named):
    data = ("\ufeff" + SIMPLIFIED).encode(encoding)
    decoded = decode(data, named)
    assert (decoded.text, decoded.encoding) == (SIMPLIFIED, encoding)
    assert decoded.encode(SIMPLIFIED) == data


@pytest.mark.parametrize("named", ["utf-8-sig", "utf-16"])
def test_naming_an_encoding_adds_no_byte_order_mark(named):
    data = ENGLISH.encode(named).removeprefix(b"\xef\xbb\xbf").removeprefix(b"\xff\xfe")
    assert decode(data, named).encode(ENGLISH) == data


def test_a_result_that_the_encoding_cannot_hold_is_written_in_utf8():
    decoded = decode(ENGLISH.encode("cp1252"))
    assert not decoded.can_hold("水印")
    assert decoded.encode("水印") == "水印".encode()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Heat it to 20°C.", "gb18030"),
        ("I don’t think it’s “ready”.", "mac-roman"),
        ("Добрый день", "cp1251"),
    ],
)
def test_an_unclear_encoding_is_refused_until_it_is_named(text, encoding):
    with pytest.raises(WatermarkError, match=r"notes\.txt.*--encoding") as refusal:
        decode(text.encode(encoding), name="notes.txt")
    assert "编码" in refusal.value.zh
    assert decode(text.encode(encoding), encoding).text == text


def test_damaged_utf8_is_not_reread_as_something_else():
    with pytest.raises(WatermarkError, match="line 3 is not valid UTF-8"):
        decode(SIMPLIFIED.encode() + b"stray \x92 byte")


@pytest.mark.parametrize("named", ["klingon", "base64", ""])
def test_an_unknown_encoding_is_refused(named):
    with pytest.raises(WatermarkError, match="no text encoding"):
        decode(b"Some text.", named)


def zipped(member):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.writestr(zipfile.ZipInfo(member), "<p>Some text.</p>")
    return archive.getvalue()


@pytest.mark.parametrize(
    ("kind", "data"),
    {
        "PDF": b"%PDF-1.7\n1 0 obj\n<< >>\nendobj\n",
        "Word document": zipped("word/document.xml"),
        "Excel": zipped("xl/workbook.xml"),
        "ZIP": zipped("notes.txt"),
        "RTF": b"{\\rtf1\\ansi Some text.}",
        "PNG": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        "gzip": gzip.compress(b"Some text.", mtime=0),
        "binary": random.Random(0).randbytes(4000),
        "line 2 has a NUL": b"Some text.\nMore\0text.",
    }.items(),
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_named(kind, data):
    with pytest.raises(WatermarkError, match=kind) as refusal:
        decode(data)
    assert "纯文本" in refusal.value.zh
