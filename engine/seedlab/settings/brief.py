"""The checks of the brief's settings."""

from numbers import Real

from seedlab.errors import SettingsError, quoted
from seedlab.settings.amounts import as_chance

BRIEF = ("cost", "accept", "outside", "audience", "group", "each_group", "rounds", "confidence", "budget")


def column(value: object) -> str | None:
    """A blank is no column."""
    if value is not None and not isinstance(value, str):
        raise SettingsError(f"A column is given by its name, and {quoted(str(value))} is not text.")
    return (value or "").strip() or None


def chance_or_column(value: object) -> str | float | None:
    number = float(value) if isinstance(value, Real) and not isinstance(value, bool) else as_chance(str(value))
    if number is None:
        return column(value)
    if not 0 <= number <= 1:
        raise SettingsError(f"The chance of a yes (accept) must be from 0 to 1, or a column, not {quoted(str(value))}.")
    return number


def audience(value: object) -> str | None:
    if (text := column(value)) is None:
        return None
    name, equals, values = text.partition("=")
    if not equals or not name.strip():
        raise SettingsError(f"The audience is a column and its values, such as team=red,blue, not {quoted(text)}.")
    if not values.replace(",", "").strip():
        raise SettingsError(f"The audience {quoted(text)} is empty. Name at least one value after the = sign.")
    return text
