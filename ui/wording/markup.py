"""HTML and Markdown in which users' text stays text."""

import hashlib
import html
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

STYLE = (Path(__file__).parents[1] / "style.css").read_text(encoding="utf-8")
_MOST_LISTED = 1_000
# Streamlit turns these into links, emoji or arrows even when they are escaped, but not inside code.
_REWRITTEN = re.compile(r":\S*:|://|www\.|@|^(<-|->|<->|--|>=|<=|~=)$")


class Markup(str):
    """HTML that is ours, or already escaped."""


class Across(Markup):
    """A cell that takes the rest of its row."""


def escaped(value: object) -> Markup:
    return value if isinstance(value, Markup) else Markup(html.escape(str(value)))


def name(label: str) -> Markup:
    return Markup(f"<b><bdi>{escaped(label)}</bdi></b>")


def _more(labels: Sequence[str], most: int) -> str:
    """A button that opens the whole list. It needs no script, and may stand within a sentence."""
    items = "".join(f"<bdi>{html.escape(label)}</bdi>" for label in labels[:_MOST_LISTED])
    rest = f"<i>and {len(labels) - _MOST_LISTED:,} more, which Save gives in full</i>" * (len(labels) > _MOST_LISTED)
    target = f"sl-names-{hashlib.sha256(items.encode()).hexdigest()[:12]}"
    return (
        f'<button class="sl-more" popovertarget="{target}">{len(labels) - most:,} more</button>'
        f'<span class="sl-names" id="{target}" popover="auto" tabindex="0" role="group" aria-label="All the names">'
        f"{items}{rest}</span>"
    )


def names(labels: Sequence[str], most: int = 4) -> Markup:
    shown: list[str] = [name(label) for label in labels[:most]]
    if len(labels) > most:
        shown.append(_more(labels, most))
    return Markup(" and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown))


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""

    def word(found: re.Match[str]) -> str:
        if _REWRITTEN.search(found[0]):
            fence = "`" * (1 + max(map(len, re.findall("`+", found[0])), default=0))
            return f"{fence} {found[0]} {fence}"
        return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", found[0])

    return re.sub(r"\S+", word, text)


def list_markup(lines: Iterable[str]) -> Markup:
    return Markup(f'<ul class="sl-list">{"".join(f"<li>{escaped(line)}</li>" for line in lines)}</ul>')


def _cells(values: Sequence[object]) -> str:
    last = next((at for at, value in enumerate(values) if isinstance(value, Across)), len(values))
    across = "".join(f'<td colspan="{len(values) - last}">{value}</td>' for value in values[last : last + 1])
    return "".join(f"<td>{escaped(value)}</td>" for value in values[:last]) + across


def table_markup(rows: Sequence[dict[str, Any]], style: str = "") -> Markup:
    head = "".join(f"<th>{escaped(column)}</th>" for row in rows[:1] for column in row)
    body = "".join(f"<tr>{_cells(list(row.values()))}</tr>" for row in rows)
    return Markup(
        f'<div class="sl-table {style}" tabindex="0"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
        "</div>"
    )


def unseen(text: str) -> Markup:
    """For screen readers alone."""
    return Markup(f'<span class="sl-unseen">{escaped(text)}</span>')


def swatch(colour: str, text: str) -> Markup:
    return Markup(f'<span class="sl-swatch" style="background:{colour}"></span>{escaped(text)}')


def bar(share: float, colour: str, style: str = "") -> Markup:
    width = 100 * min(max(share, 0), 1)
    return Markup(f'<div class="sl-bar {style}"><div style="width:{width:.1f}%;background:{colour}"></div></div>')


def plain(markup: str) -> str:
    """The text of our own HTML."""
    return html.unescape(re.sub("<[^>]*>", "", markup))
