"""Turn a failure to fetch or read a model into a message with its cause and its fix."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from watermark.errors import WatermarkError

_DISK_FULL = (
    "the disk is full. Free some space, or point {cache} to a larger disk",
    "磁盘已满。请清理空间，或将 {cache} 指向更大的磁盘",
)
_UNWRITABLE = (
    "its cache cannot be written. Point {cache} to a folder you can write to",
    "缓存目录不可写。请将 {cache} 指向可写的文件夹",
)
_OFFLINE = (
    "it is not in the cache, and huggingface.co cannot be reached. Connect to the network once "
    "(with HF_HUB_OFFLINE unset), or name a local folder in the settings",
    "缓存中没有该模型，且无法连接 huggingface.co。"
    "请联网一次（不要设置 HF_HUB_OFFLINE），或在设置中指定本地文件夹",
)
_UNUSABLE = (
    "{detail} Check its name or folder in the settings",
    "{detail} 请检查设置中的名称或文件夹",
)
_NETWORK_ERRORS = ("Connect", "Offline", "LocalEntryNotFound", "Timeout", "Proxy")


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _diagnose(error: Exception) -> tuple[str, str]:
    causes = list(_chain(error))
    codes = {cause.errno for cause in causes if isinstance(cause, OSError)}
    if codes & {errno.ENOSPC, errno.EDQUOT} or any("No space left" in str(cause) for cause in causes):
        return _DISK_FULL
    if codes & {errno.EACCES, errno.EROFS, errno.EPERM, errno.ENOTDIR, errno.EEXIST}:
        return _UNWRITABLE
    if any(name in type(cause).__name__ for cause in causes for name in _NETWORK_ERRORS):
        return _OFFLINE
    return _UNUSABLE


@contextmanager
def explaining_failure(name: str, cache: str = "HF_HOME") -> Iterator[None]:
    """`cache` is the environment variable that moves the folder being written."""
    try:
        yield
    except WatermarkError:
        raise
    except Exception as error:
        detail = (str(error).strip() or type(error).__name__).splitlines()[0].rstrip(".") + "."
        english, chinese = (text.format(cache=cache, detail=detail) for text in _diagnose(error))
        raise WatermarkError(
            f"Cannot load {name}: {english}. Fast detection needs no model and still works.",
            zh=f"无法加载 {name}：{chinese}。快速检测不需要模型，仍可使用。",
        ) from error
