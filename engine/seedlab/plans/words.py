"""Numbers and names in plain words."""

from seedlab.errors import counted

NAMES_TOLD = 5


def people(count: float) -> str:
    return counted(round(count), "person", "people")


def mean_count(value: float) -> str:
    """Of people. Tenths matter only among a few.

    >>> mean_count(333.6), mean_count(3.0), mean_count(3.46)
    ('334', '3', '3.5')
    """
    return f"{value:,.0f}" if value >= 20 else f"{round(value, 1):g}"


def joined(parts: list[str], most: int = NAMES_TOLD) -> str:
    shown = [*parts[:most], f"{len(parts) - most:,} more"] if len(parts) > most + 1 else parts
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
