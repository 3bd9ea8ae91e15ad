"""Uploaded files. They arrive inside an event and never touch the disk."""

import base64
import re
from dataclasses import dataclass
from pathlib import PurePosixPath

from watermark.errors import WatermarkError
from watermark.text.files import Decoded, decode
from watermark.ui.config import Limit

_LINE_END = re.compile(r"\r\n?|\n")
_LONGEST_NAME = 120
_TELLING_END = 20


@dataclass(frozen=True)
class Upload:
    name: str
    decoded: Decoded

    @property
    def marked_name(self) -> str:
        path = PurePosixPath(self.name)
        return f"{path.stem}.marked{path.suffix}"

    def is_source_of(self, typed: str) -> bool:
        """Whether a box still holds this file, edited or not, rather than some other text."""
        ours, theirs = as_typed(self.decoded.text), as_typed(typed)
        return ours[:_TELLING_END] == theirs[:_TELLING_END] or ours[-_TELLING_END:] == theirs[-_TELLING_END:]

    def restore(self, typed: str) -> str:
        """The text of a box that this file filled, with the line ends that the browser took away."""
        text = self.decoded.text
        if as_typed(typed) == as_typed(text):
            return text
        line_end = _LINE_END.search(text)
        return _LINE_END.sub(line_end[0], typed) if line_end else typed


def as_typed(text: str) -> str:
    """The text as a browser's text box holds it."""
    return _LINE_END.sub("\n", text)


def read_upload(name: object, content: object, limit: Limit) -> Upload:
    """`content` is Base64. The page cuts a long file just past the limit, so it is refused quickly."""
    try:
        data = base64.b64decode(str(content), validate=True)
    except ValueError as error:
        raise WatermarkError(
            "The file did not arrive whole. Upload it again.", zh="文件未能完整上传。请重新上传。"
        ) from error
    if len(data) > limit.file_bytes:
        raise limit.refusal()
    short_name = PurePosixPath(str(name)).name[-_LONGEST_NAME:] or "text.txt"
    decoded = decode(data, name=short_name)
    limit.check(decoded.text)
    return Upload(short_name, decoded)
