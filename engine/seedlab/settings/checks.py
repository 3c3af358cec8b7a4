"""Checks that several settings share. Each gives the plain value, or raises SettingsError."""

from collections.abc import Callable, Collection
from numbers import Integral, Real

from seedlab.errors import SettingsError, quoted

LARGEST_NUMBER = 2**53 - 1  # what a browser and JSON carry exactly


def whole_number(name: str, value: object, least: int, most: int = LARGEST_NUMBER) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise SettingsError(f"{name} must be a whole number of at least {least}, not {quoted(str(value))}.")
    if int(value) > most:
        raise SettingsError(f"{name} must be at most {most:,}, not {quoted(str(value))}.")
    return int(value)


def whole(name: str, least: int, most: int = LARGEST_NUMBER) -> Callable[[object], int]:
    return lambda value: whole_number(name, value, least, most)


def between(name: str, low: float, high: float) -> Callable[[object], float]:
    def check(value: object) -> float:
        if not isinstance(value, Real) or not low <= float(value) <= high:
            raise SettingsError(f"{name} must be between {low:g} and {high:g}, not {quoted(str(value))}.")
        return float(value)

    return check


def positive(name: str, most: float) -> Callable[[object], float]:
    def check(value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, Real) or not float(value) > 0:
            raise SettingsError(f"{name} must be a positive number, not {quoted(str(value))}.")
        return between(name, 1 / most, most)(value)

    return check


def one_of(name: str, options: Collection[str]) -> Callable[[object], str]:
    def check(value: object) -> str:
        if str(value).lower() not in options:
            *others, last = options
            raise SettingsError(f"{name} must be {', '.join(others)} or {last}, not {quoted(str(value))}.")
        return str(value).lower()

    return check


def switch(name: str) -> Callable[[object], bool]:
    def check(value: object) -> bool:
        if str(value) not in ("True", "False", "1", "0"):
            raise SettingsError(f"{name} must be True or False, not {quoted(str(value))}.")
        return str(value) in ("True", "1")

    return check
