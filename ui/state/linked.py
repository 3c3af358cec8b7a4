"""Fields of a page's state that its URL carries."""

import re
from collections.abc import Callable, Collection
from copy import copy
from dataclasses import field, fields
from typing import Any, TypeAlias

from seedlab.settings import UNNAMED_LIST
from seedlab.strategies import STRATEGIES

Parser: TypeAlias = Callable[[str], Any]  # raises ValueError


def matching(pattern: str, kind: Parser) -> Parser:
    def parse(text: str) -> Any:
        if not re.fullmatch(pattern, text):
            raise ValueError(text)
        return kind(text)

    return parse


def one_of(options: Collection[str]) -> Parser:
    return matching("|".join(map(re.escape, options)), str)


def some_of(options: Collection[str]) -> Parser:
    return lambda text: list(dict.fromkeys(map(one_of(options), text.split(",")))) if text else []


def strategy_name(text: str) -> str:
    """A built-in one, a column, or the visitor's own list. A link can name no file and no code."""
    return str(
        matching("|".join([*STRATEGIES, re.escape(UNNAMED_LIST), r"(column|only): *[^,;\s][^,;]{0,200}"]), str)(text)
    )


def strategy_names(text: str) -> list[str]:
    return list(dict.fromkeys(strategy_name(name.strip()) for name in text.split(","))) if text else []


WHOLE, TEXT = matching(r"-?\d{1,15}", int), matching(r".{0,200}", str)
NUMBER = matching(r"-?\d{0,9}\.?\d{1,20}(e-?\d{1,2})?", float)


def linked(default: Any, parse: Parser) -> Any:
    return field(default_factory=lambda: copy(default), metadata={"parse": parse, "default": default})


def parsers_of(page: Any) -> dict[str, Parser]:
    return {one.name: one.metadata["parse"] for one in fields(page) if one.metadata}


def values_of(page: Any) -> dict[str, Any]:
    return {name: getattr(page, name) for name in parsers_of(page)}


def defaults_of(page: Any) -> dict[str, Any]:
    return {one.name: copy(one.metadata["default"]) for one in fields(page) if one.metadata}


def changed_values(page: Any) -> dict[str, Any]:
    defaults = defaults_of(page)
    return {name: value for name, value in values_of(page).items() if value != defaults[name]}


def set_values(page: object, **values: Any) -> None:
    for name, value in values.items():
        setattr(page, name, value)
