"""Load each model of the attacks and metrics once, on first use."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from watermark.progress import Progress, quiet
from watermark.settings import Settings

Model = TypeVar("Model")

_loaded: dict[tuple[Any, ...], Any] = {}
_loading = threading.Lock()


def cached_model(
    load: Callable[[str, Any], Model], name: str, settings: Settings, progress: Progress = quiet
) -> Model:
    from watermark.synonyms.loading import runtime_for

    identity = (load, name, settings.device, settings.precision)
    if identity not in _loaded:
        progress("loading", 0, 1)
        with _loading:
            if identity not in _loaded:
                _loaded[identity] = load(name, runtime_for(settings))
        progress("loading", 1, 1)
    return _loaded[identity]
