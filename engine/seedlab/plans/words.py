"""Numbers and names in plain words."""

from seedlab.errors import counted

NAMES_TOLD = 5


def people(count: float) -> str:
    return counted(round(count), "person", "people")


def joined(parts: list[str], most: int = NAMES_TOLD) -> str:
    shown = [*parts[:most], f"{len(parts) - most:,} more"] if len(parts) > most + 1 else parts
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
