"""The one exception family. Every message is written for the person who gave the input."""


class SeedlabError(Exception):
    """Something that the user can put right."""


class GraphError(SeedlabError, ValueError):
    """A graph, or a file that should hold one, cannot be used."""


class SettingsError(SeedlabError, ValueError):
    """A setting is out of range, or does not suit the graph."""


class WeightsError(SettingsError):
    """The in-weights of a node sum to more than LT allows."""


class BudgetError(SeedlabError):
    """The work would need more memory than it is allowed."""


class Cancelled(SeedlabError):
    """The caller asked for the work to stop."""


def quoted(text: str, limit: int = 60) -> str:
    """Users' text as it should stand in a message: short, on one line, without control characters."""
    shown = "".join(char if char.isprintable() else "\ufffd" for char in text[:limit])
    return f"'{shown}…'" if len(text) > limit else f"'{shown}'"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
