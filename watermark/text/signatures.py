"""Recognise, by their first bytes, the files that people mistake for plain text."""

from typing import NamedTuple

from watermark.errors import WatermarkError


class FileKind(NamedTuple):
    en: str
    zh: str


BINARY = FileKind("a binary file", "二进制文件")
_ZIP = b"PK\x03\x04"
_BY_START = {
    b"%PDF-": FileKind("a PDF", "PDF 文件"),
    b"{\\rtf": FileKind("a Rich Text (RTF) document", "RTF 文档"),
    b"\xd0\xcf\x11\xe0": FileKind("a Word, Excel or PowerPoint file", "Word、Excel 或 PowerPoint 文件"),
    b"\x89PNG\r\n": FileKind("a PNG image", "PNG 图片"),
    b"\xff\xd8\xff": FileKind("a JPEG image", "JPEG 图片"),
    b"GIF87a": FileKind("a GIF image", "GIF 图片"),
    b"GIF89a": FileKind("a GIF image", "GIF 图片"),
    b"\x1f\x8b": FileKind("a gzip archive", "gzip 压缩包"),
    b"PAR1\x15": FileKind("a Parquet table", "Parquet 表格"),
    _ZIP: FileKind("a ZIP archive", "ZIP 压缩包"),
}
_BY_ZIP_MEMBER = {
    b"word/": FileKind("a Word document", "Word 文档"),
    b"xl/w": FileKind("an Excel workbook", "Excel 工作簿"),
    b"ppt/": FileKind("a PowerPoint presentation", "PowerPoint 演示文稿"),
    b"vnd.oasis.opendocument": FileKind("an OpenDocument file", "OpenDocument 文件"),
    b"application/epub": FileKind("an EPUB book", "EPUB 电子书"),
}


def refuse_other_formats(data: bytes, name: str) -> None:
    if data.startswith(_ZIP):
        for member, kind in _BY_ZIP_MEMBER.items():
            if member in data:
                raise not_text(name, kind)
    for start, kind in _BY_START.items():
        if data.startswith(start):
            raise not_text(name, kind)


def not_text(name: str, kind: FileKind) -> WatermarkError:
    return WatermarkError(
        f"Cannot read {name}: it is {kind.en}, not plain text. Save or export its text as a plain text file.",
        zh=f"无法读取该文件：它是{kind.zh}，不是纯文本。请先将其中的文字另存为纯文本文件。",
    )
