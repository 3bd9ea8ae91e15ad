"""The one exception that callers need to catch."""

from collections.abc import Collection


class WatermarkError(Exception):
    """Bad input, a bad setting or a missing model. The message names the cause and the fix."""

    def __init__(self, message: str, zh: str | None = None) -> None:
        super().__init__(message)
        self.zh = zh or message


def require_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(choices)
        raise WatermarkError(
            f"{name} cannot be {value!r}. Choose one of: {listed}.",
            zh=f"{name} 不能是 {value!r}。请从以下选项中选择：{listed}。",
        )


def require_number(name: str, value: object, low: float, high: float) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise WatermarkError(
            f"{name} cannot be {value!r}. Give a number from {low} to {high}.",
            zh=f"{name} 不能是 {value!r}。请输入 {low} 到 {high} 之间的数。",
        )
