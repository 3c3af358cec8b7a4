"""A report's parts. Each takes plain text and escapes it, so users' text stays text."""

import html
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

MOST_ROWS = 150
_ROWS_KEPT_TOGETHER = 14
_SHORT_CELL = 16


@dataclass
class Draft:
    """`lead` and `assumptions` are plain sentences, and `sections` are HTML."""

    subject: str
    lead: list[str]
    sections: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


def escaped(value: object) -> str:
    return html.escape(str(value))


def paragraph(text: str, style: str = "") -> str:
    return f'<p class="{style}">{escaped(text)}</p>' if text else ""


def note(text: str) -> str:
    return paragraph(text, "note")


def bullets(lines: Iterable[str | None]) -> str:
    items = "".join(f"<li>{escaped(line)}</li>" for line in lines if line)
    return items and f"<ul>{items}</ul>"


def _cell(value: object) -> str:
    style = ' class="short"' * (len(str(value)) <= _SHORT_CELL)
    return f"<td{style}><bdi>{escaped(value)}</bdi></td>"


def table(rows: Sequence[Mapping[str, object]], most: int = MOST_ROWS) -> str:
    if not rows:
        return ""
    head = "".join(f"<th>{escaped(column)}</th>" for column in rows[0])
    body = "".join(f"<tr>{''.join(map(_cell, row.values()))}</tr>" for row in rows[:most])
    more = note(f"These are the first {most} of {len(rows):,} rows. The CSV export has all." * (len(rows) > most))
    style = "long" * (len(rows) > _ROWS_KEPT_TOGETHER)
    return f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{more}'


def figure(drawing: str, caption: str) -> str:
    return drawing and f"<figure>{drawing}<figcaption>{escaped(caption)}</figcaption></figure>"


def side_by_side(*figures: str) -> str:
    return f'<div class="row">{"".join(figures)}</div>' if any(figures) else ""


def section(title: str, *parts: str) -> str:
    """Nothing, if the first part is empty."""
    return parts[0] and f"<section><h2>{escaped(title)}</h2>{''.join(parts)}</section>"
