"""What the server's owner decides: the login, the key and the limits."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from watermark.errors import WatermarkError
from watermark.settings import Settings

_MARK_VARIABLE = "WATERMARK_MAX_MARK_CHARACTERS"
_DETECT_VARIABLE = "WATERMARK_MAX_DETECT_CHARACTERS"
_LOGIN_VARIABLE = "WATERMARK_LOGIN"
# The most that one character takes in UTF-8, UTF-16 or GB18030; one more leaves room for a byte-order mark.
_BYTES_PER_CHARACTER = 4


@dataclass(frozen=True)
class Limit:
    """The longest text accepted, and the variable that changes it."""

    characters: int
    variable: str

    @property
    def file_bytes(self) -> int:
        return (self.characters + 1) * _BYTES_PER_CHARACTER

    def check(self, text: object) -> str:
        if not isinstance(text, str):
            raise WatermarkError("The text must be a string.", zh="文本必须是字符串。")
        if len(text) > self.characters:
            raise self.refusal()
        try:
            text.encode()
        except UnicodeEncodeError as error:
            raise WatermarkError(
                f"Character {error.start + 1:,} is half of a surrogate pair, such as a cut emoji. Delete it.",
                zh=f"第 {error.start + 1:,} 个字符是不完整的代理对（例如被截断的表情符号）。请删除它。",
            ) from error
        return text

    def refusal(self) -> WatermarkError:
        return WatermarkError(
            f"The text is longer than this server's limit of {self.characters:,} characters. "
            f"Split it, use the command line, or ask the server's owner to raise {self.variable}.",
            zh=f"文本超过了本服务器 {self.characters:,} 个字符的上限。"
            f"请分段处理、改用命令行，或请服务器管理员调高 {self.variable}。",
        )


@dataclass(frozen=True)
class ServerConfig:
    settings: Settings
    # For whatever runs a model: marking, precise detection and attacks.
    mark_limit: Limit
    detect_limit: Limit
    login: tuple[str, str] | None = field(repr=False)
    # Used when a visitor gives no key. None is the public demo key.
    default_key: str | None = field(repr=False)

    @classmethod
    def from_environment(
        cls, environment: Mapping[str, str], settings: Settings, key: str | None
    ) -> "ServerConfig":
        login = _login(environment)
        return cls(
            settings=settings,
            mark_limit=_limit(environment, _MARK_VARIABLE, 20_000),
            detect_limit=_limit(environment, _DETECT_VARIABLE, 200_000),
            login=login,
            # Without a login, anyone could forge the owner's mark.
            default_key=key if login else None,
        )

    def limit_for(self, mode: str) -> Limit:
        return self.mark_limit if mode == "precise" else self.detect_limit

    @property
    def longest_text(self) -> int:
        return max(self.mark_limit.characters, self.detect_limit.characters)


def _limit(environment: Mapping[str, str], variable: str, default: int) -> Limit:
    value = environment.get(variable, "").strip() or str(default)
    if not value.isdecimal() or int(value) < 1:
        raise WatermarkError(f"{variable} cannot be {value!r}. Give a whole number, such as {default}.")
    return Limit(int(value), variable)


def _login(environment: Mapping[str, str]) -> tuple[str, str] | None:
    if not (value := environment.get(_LOGIN_VARIABLE)):
        return None
    name, _, password = value.partition(":")
    if not name or not password:
        raise WatermarkError(f"{_LOGIN_VARIABLE} needs a name and a password. Set it to name:password.")
    return name, password
