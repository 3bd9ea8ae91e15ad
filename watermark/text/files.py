"""Bytes to text, and back again in the form they came in."""

import codecs
import io
from dataclasses import dataclass, field
from typing import BinaryIO

from watermark.errors import WatermarkError
from watermark.text.charsets import ENCODING_NAMES, likely_encodings
from watermark.text.signatures import BINARY, not_text, refuse_other_formats

# UTF-32's mark starts with UTF-16's, so it goes first.
_SELF_DECLARING = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8", "gb18030")
# Python's own codecs for these names would add a byte-order mark that the input did not have.
_WITHOUT_MARK = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class Charset:
    """A Python codec's name, and the byte-order mark that the file starts with, if any."""

    encoding: str
    bom: bytes = b""

    @property
    def label(self) -> str:
        return ENCODING_NAMES.get(self.encoding, self.encoding)


@dataclass(frozen=True)
class Decoded:
    """`text` has the file's own line ends, and no byte-order mark."""

    text: str = field(repr=False)
    charset: Charset

    @property
    def encoding(self) -> str:
        return self.charset.encoding

    def can_hold(self, text: str) -> bool:
        try:
            text.encode(self.encoding)
        except UnicodeEncodeError:
            return False
        return True

    def encode(self, text: str) -> bytes:
        """In the file's own encoding if that `can_hold` the text, and otherwise in UTF-8."""
        return self.charset.bom + text.encode(self.encoding) if self.can_hold(text) else text.encode()


def decode(data: bytes, encoding: str | None = None, name: str = "the input") -> Decoded:
    """Read a text file's bytes. `name` is what error messages call the file."""
    charset = recognise_charset(io.BytesIO(data), encoding, name)
    body = data[len(charset.bom) :]
    try:
        text = body.decode(charset.encoding)
    except UnicodeError as error:
        readable = body[: getattr(error, "start", 0)].decode(charset.encoding, "replace")
        raise invalid_bytes(name, charset, line=readable.count("\n") + 1) from error
    if "\0" in text:
        raise _stray_null(name, line=text.count("\n", 0, text.index("\0")) + 1)
    return Decoded(text, charset)


def recognise_charset(stream: BinaryIO, encoding: str | None, name: str) -> Charset:
    """Look through a seekable stream in steady memory. A byte-order mark outranks `encoding`."""
    named = None if encoding is None else _codec_named(encoding)
    head = stream.read(_SAMPLE_BYTES)
    refuse_other_formats(head, name)
    for declared in _SELF_DECLARING:
        if head.startswith(bom := "\ufeff".encode(declared)):
            return Charset(declared, bom)
    if named:
        return Charset(named)
    if b"\0" in head:
        return Charset(_guess(head, name))
    stream.seek(0)
    if _is_utf8(stream):
        return Charset("utf-8")
    stream.seek(0)
    return Charset(_guess(_telling_lines(stream), name))


def invalid_bytes(name: str, charset: Charset, line: int) -> WatermarkError:
    return WatermarkError(
        f"Cannot read {name}: line {line} is not valid {charset.label}. Mend that line, "
        "or name the right encoding with --encoding.",
        zh=f"无法读取该文件：第 {line} 行不是有效的 {charset.label} 编码。"
        "请修正该行，或将文件另存为 UTF-8（命令行可用 --encoding 指定编码）。",
    )


def _stray_null(name: str, line: int) -> WatermarkError:
    return WatermarkError(
        f"Cannot read {name}: line {line} has a NUL character, as a binary file would. "
        "Remove it, or name the right encoding with --encoding.",
        zh=f"无法读取该文件：第 {line} 行含有空字符（NUL），可能是二进制文件。请删除该字符，或另存为纯文本。",
    )


def _codec_named(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError) as error:
        raise WatermarkError(
            f"There is no text encoding called {encoding!r}. "
            "Give --encoding a name such as utf-8, utf-16, gb18030, big5 or windows-1252.",
            zh=f"没有名为 {encoding!r} 的文本编码。请使用 utf-8、gb18030 或 big5 等名称。",
        ) from error
    codec = codecs.lookup(encoding).name
    return _WITHOUT_MARK.get(codec, codec)


def _is_utf8(stream: BinaryIO) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        while chunk := stream.read(_SAMPLE_BYTES):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _telling_lines(stream: BinaryIO) -> bytes:
    """The first lines that are not pure ASCII, since only they tell encodings apart."""
    sample = bytearray()
    while len(sample) < _SAMPLE_BYTES and (line := stream.readline(_SAMPLE_BYTES)):
        if not line.isascii():
            sample += line
    return bytes(sample)


def _guess(sample: bytes, name: str) -> str:
    likely = likely_encodings(sample)
    if len(likely) == 1:
        return likely[0]
    if not likely and b"\0" in sample:
        if _is_utf8(io.BytesIO(sample)):
            return "utf-8"  # Text with a stray NUL, which its reader can point out by line.
        raise not_text(name, BINARY)
    labels = [ENCODING_NAMES[encoding] for encoding in likely]
    doubt = f"it could be {' or '.join(labels)}" if labels else "it reads as neither English nor Chinese"
    doubt_zh = f"可能是 {' 或 '.join(labels)}" if labels else "内容不像英文或中文"
    example = labels[0].lower() if labels else "mac-roman"
    raise WatermarkError(
        f"Cannot tell the encoding of {name}: {doubt}. "
        f"Save it as UTF-8, or name the encoding on the command line, as in --encoding {example}.",
        zh=f"无法确定该文件的编码：{doubt_zh}。请将它另存为 UTF-8（命令行可用 --encoding 指定编码）。",
    )
