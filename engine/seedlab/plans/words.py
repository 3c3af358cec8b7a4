"""Numbers, names and the engine's messages in plain words, with no Greek."""

import re

from seedlab.errors import counted
from seedlab.runtime.ranges import Range
from seedlab.settings.amounts import amount

NAMES_TOLD = 5


def plain(text: str) -> str:
    """The engine's messages call the target η. In a name or in quotes, that letter stays."""

    def worded(found: re.Match[str]) -> str:
        opens = not found.start() or text[: found.start()].endswith(". ")
        return found["name"] or (
            ("A" if opens else "a") + " target of" if found["equals"] else "The target" if opens else "the target"
        )

    return re.sub(
        r"(?P<name>(?<!\w)'[^']*')|\bη\b(?: \(eta\))?(?P<equals> =)?",
        worded,
        text.replace("a smaller η", "a smaller target"),
    )


def people(count: float) -> str:
    return counted(round(count), "person", "people")


def joined(parts: list[str], most: int = NAMES_TOLD) -> str:
    shown = [*parts[:most], f"{len(parts) - most:,} more"] if len(parts) > most + 1 else parts
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def spanned(found: Range) -> str:
    return amount(found.median) + f" ({amount(found.low)} to {amount(found.high)})" * (found.low < found.high)
