"""What is declared about a setting. Its flag, keyword, widget, link and saved form all follow from this."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, get_args

from seedlab.errors import SettingsError, quoted

REQUIRED = MISSING


@dataclass(frozen=True)
class Setting:
    name: str
    accepts: Any  # the type of its keyword
    default: Any
    title: str  # the label of its widget
    help: str
    check: Callable[[Any], Any] = lambda value: value  # gives the plain value, or raises SettingsError
    choices: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # the title and the help of each value
    step: float = 1
    plural: str = ""  # if a sweep can take several, the name of their list
    many: bool = False  # this command takes several
    opposite: str = ""  # the flag and the keyword that turn it off
    key: str = ""  # its name in results, where its own has another meaning
    metavar: str = ""
    share: bool = False  # it may be written as a percentage
    quiet: bool = False  # results leave it out while it is not set
    commands: tuple[str, ...] = ("run", "compare", "next", "exact", "plan")

    @property
    def flag(self) -> str:
        return flag_of(self.name)

    @property
    def kind(self) -> type:
        """What its text is read as."""
        accepted = get_args(self.accepts) or [self.accepts]
        return next((kind for kind in (bool, str, float, int) if kind in accepted), str)

    def from_text(self, text: str) -> Any:
        """The value that a flag or a link spells, not yet checked."""
        if self.plural and self.default is None and text == "None":
            return None
        try:
            if self.share and text.endswith("%"):
                return float(f"{text[:-1].strip()}e-2")
            return {"True": True, "False": False}[text] if self.kind is bool else self.kind(text)
        except (KeyError, ValueError):
            wanted = {bool: "True or False", int: "a whole number", float: "a number"}[self.kind]
            raise SettingsError(f"{self.title} must be {wanted}, not {quoted(text)}.") from None

    def several(self, given: Any) -> tuple[Any, ...]:
        """From one value, from many, or from text with commas between them."""
        if isinstance(given, str):
            return tuple(self.from_text(part.strip()) for part in given.replace(";", ",").split(",") if part.strip())
        try:
            return tuple(given)
        except TypeError:
            return (given,)

    def words(self, value: Any) -> list[str]:
        """How a command line gives this value."""
        if isinstance(value, bool):
            return [self.flag] if value else [flag_of(self.opposite)] if self.opposite else []
        text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
        return (
            [] if value in (None, (None,)) else [f"{self.flag}={text}"] if text.startswith("-") else [self.flag, text]
        )


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def declare(default: Any, title: str, help: str, check: Callable[[Any], Any] | None = None, **more: Any) -> Any:
    """A dataclass's field that is a setting. `more` holds other fields of `Setting`.

    A quiet one came after a release, and is given by keyword, so that the released ones keep their places.
    """
    about = {"title": title, "help": help, **({"check": check} if check else {}), **more}
    return field(default=default, metadata=about, kw_only=more.get("quiet", False))


def table_of(declared: type[Any]) -> dict[str, Setting]:
    return {
        one.name: Setting(**{"name": one.name, "accepts": one.type, "default": one.default, **one.metadata})
        for one in fields(declared)
    }


def apply_checks(values: object, table: Mapping[str, Setting]) -> None:
    """Leaves plain values, so that equal settings compare equal and can be written as JSON."""
    for name, setting in table.items():
        value = getattr(values, name)
        if value is not setting.default:
            object.__setattr__(values, name, setting.check(value))
