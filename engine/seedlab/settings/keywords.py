"""Settings as the keyword arguments of a function."""

import difflib
import functools
import inspect
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from types import GenericAlias
from typing import Any, ParamSpec, TypeVar

from seedlab.errors import SettingsError, quoted
from seedlab.settings.declaration import REQUIRED, Setting

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _parameter(setting: Setting) -> inspect.Parameter:
    accepts = setting.accepts | str | GenericAlias(Iterable, setting.accepts) if setting.many else setting.accepts
    return inspect.Parameter(setting.name, inspect.Parameter.KEYWORD_ONLY, default=setting.default, annotation=accepts)


def _refuse_unknown(function: str, given: Iterable[str], known: Sequence[str]) -> None:
    for name in given:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, 1, 0.5)
            advice = f"Did you mean {quoted(nearest[0])}?" if nearest else f"It takes {', '.join(known)}."
            raise SettingsError(f"{function}() has no keyword {quoted(name)}. {advice}")


def _turn_round(setting: Setting, given: dict[str, Any]) -> None:
    if (opposite := given.pop(setting.opposite, None)) is not None:
        value = not setting.check(opposite)
        if given.get(setting.name) not in (None, value):
            raise SettingsError(f"The keywords {setting.name} and {setting.opposite} contradict each other.")
        given[setting.name] = value


def takes(
    *settings: Setting, reading: Sequence[Setting] = ()
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """The function's `**given` gets each of these settings, and its signature and its help name them.

    None stands for a setting's default. Any other keyword is refused. Those for `reading` stand apart in the help.
    """
    optional = [setting for setting in (*settings, *reading) if setting.default is not REQUIRED]
    listed = [
        one
        for setting in optional
        for one in (setting, replace(setting, name=setting.opposite, help=f"The opposite of `{setting.name}`."))
        if one.name
    ]

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        signature = inspect.signature(function)
        own = [one for one in signature.parameters.values() if one.kind is not one.VAR_KEYWORD]
        signature = signature.replace(parameters=[*own, *map(_parameter, listed)])

        @functools.wraps(function)
        def checked(*arguments: Arguments.args, **given: Arguments.kwargs) -> Result:
            _refuse_unknown(function.__name__, given, list(signature.parameters))
            for setting in optional:
                _turn_round(setting, given)
                if given.get(setting.name) is None:
                    given[setting.name] = setting.default
            return function(*arguments, **given)

        apart = {name for setting in reading for name in (setting.name, setting.opposite)}
        parts = [inspect.getdoc(function) or ""]
        for title, is_reading in (("Keywords", False), ("Reading the graph", True)):
            lines = [f"{one.name}: {one.help}" for one in listed if (one.name in apart) == is_reading]
            wrapped = (textwrap.fill(line, 112, initial_indent="  ", subsequent_indent="    ") for line in lines)
            parts += ["\n".join([f"{title}:", *wrapped])] * bool(lines)
        checked.__doc__ = "\n\n".join(parts)
        vars(checked)["__signature__"] = signature
        return checked

    return decorate
