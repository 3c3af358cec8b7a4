"""The one exception family. Every message is written for the person who gave the input."""

import re
from collections.abc import Sequence
from typing import ClassVar

_QUOTED = r"(?<!\w)'.*?'(?!\w)"
# Within brackets a flag may have its value, unless that is a verb of the sentence.
_FLAG = rf"(?<![\w-])--([a-z][a-z-]+)(?:[ =]({_QUOTED}|[\w%.]+(?=[),]| --)|none))?"


class SeedlabError(Exception):
    """Something that the user can put right. Its message is written with flags, and shown in Python with keywords."""

    names_flags: ClassVar[bool] = False  # the command line and the dashboard turn this on

    def __str__(self) -> str:
        return super().__str__() if SeedlabError.names_flags else with_keywords(super().__str__())


class GraphError(SeedlabError, ValueError):
    """A graph, or a file that should hold one, cannot be used."""


class SettingsError(SeedlabError, ValueError):
    """A setting is out of range, or does not suit the graph."""


class WeightsError(SettingsError):
    """The in-weights of a node sum to more than LT allows."""


class MemoryLimitError(SeedlabError):
    """The work would need more memory than it is allowed."""


class CrowdedError(MemoryLimitError):
    """The work would fit its own budget, but other work in this process holds the memory."""


class SavedFileError(SeedlabError):
    """A .seedlab file cannot be read, written or continued."""


class StaleFileError(SavedFileError):
    """A kept file is no longer what was read from it."""


class ClusterError(SeedlabError):
    """The scheduler or its workers cannot do the work."""


class UnknownNamesError(SeedlabError, ValueError):
    """`matches` has every name that is not in the graph, each with the labels that are nearest to it."""

    def __init__(self, matches: dict[str, list[str]]) -> None:
        super().__init__(matches)
        self.matches = matches

    def __str__(self) -> str:
        shown = [
            quoted(name) + (f" (did you mean {' or '.join(map(quoted, near))}?)" if near else "")
            for name, near in list(self.matches.items())[:200]
        ]
        more = f"; and {len(self.matches) - len(shown):,} more" if len(self.matches) > len(shown) else ""
        return f"{counted(len(self.matches), 'name is', 'names are')} not in the graph: {'; '.join(shown)}{more}."


class Cancelled(SeedlabError):
    """The caller asked for the work to stop."""


def quoted(text: str, limit: int = 60) -> str:
    """Users' text as it should stand in a message: short, on one line, without control characters."""
    shown = "".join(char if char.isprintable() else "\ufffd" for char in text[:limit])
    return f"'{shown}…'" if len(text) > limit else f"'{shown}'"


def with_keywords(message: str) -> str:
    """Users' own text, which is in quotes, stays as it is.

    >>> with_keywords("No '--a' (--model complex --needs 2). --wins-over needs a number (--live-edges).")
    "No '--a' (model='complex' needs=2). wins_over needs a number (live_edges=)."
    """

    def spelt(found: re.Match[str]) -> str:
        if not (name := (found[1] or "").replace("-", "_")):
            return found[0]
        if not (value := found[2]):
            return name + "=" * (found.string[found.end() :][:1] in (")", ","))
        return f"{name}={value if value.isdecimal() or value[0] == chr(39) else repr(value)}"

    return re.sub(f"{_FLAG}|{_QUOTED}", spelt, message)


def without_flags(message: str) -> str:
    """Messages name command-line flags, which mean nothing on a page."""
    return re.sub(r" \(--[a-z][^()]*\)", "", message)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 5) -> str:
    return ", ".join(map(quoted, names[:most])) + (f" and {len(names) - most:,} more" if len(names) > most else "")
