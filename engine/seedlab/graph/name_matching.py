"""From the names that a person gives to the graph's nodes."""

import difflib
import re
import unicodedata
import weakref
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

import numpy as np

from seedlab.errors import UnknownNamesError, counted, quoted
from seedlab.graph.labels import Labels
from seedlab.runtime.arrays import NOTHING, Array

_SUGGESTED = 50  # unknown names that get near matches,
_COMPARED = 40_000  # each from among this many labels
# Apostrophes and invisible marks go. The letters are those whose accents Unicode does not split off.
_PLAIN = str.maketrans("øłđħıð‐‑–—", "oldhid----", "'’‘ʼʻ`´′\u200b\u200e\u200f\ufeff")
_LIKE_DIGITS = str.maketrans("oil", "011")
_MOST_LOST_ZEROS = 8
_ACCENT = re.compile("[\u0300-\u036f]")
_SPACING = re.compile(r"(?<!\d) | (?!\d)")
_ADDRESS = re.compile(r"[^<>]*<([^<>@\s]+@[^<>\s]+)>")
_CODE = re.compile(r"(?=.*\d)(?=.*[a-z])(?=.+[A-Z])[\w+/=-]+", re.ASCII)

_folded: "weakref.WeakKeyDictionary[Labels, dict[str, list[int]]]" = weakref.WeakKeyDictionary()


def folded(name: str) -> str:
    """Without case, accents, spacing, apostrophes, or the .0 that a spreadsheet gives a whole number."""
    plain = name.casefold().translate(_PLAIN)
    if not plain.isascii():
        plain = _ACCENT.sub("", unicodedata.normalize("NFKD", plain))
    plain = _SPACING.sub("", " ".join(plain.split()))
    return plain[:-2] if plain.endswith(".0") and plain[:-2].isdecimal() else plain


def identity(name: str) -> str:
    """Without leading zeros, which spreadsheets drop, and without the name before a mail address."""
    if name.isdecimal():
        return name.lstrip("0") or "0"
    return found[1] if name.endswith(">") and (found := _ADDRESS.fullmatch(name)) else name


def is_code(label: str) -> bool:
    """Such as 0035g00000AbCdB, in which a letter's case tells people apart."""
    return bool(_CODE.fullmatch(label))


def _by_folded(labels: Labels) -> dict[str, list[int]]:
    if labels not in _folded:
        index: dict[str, list[int]] = {}
        for node, label in enumerate(labels):
            index.setdefault(folded(label), []).append(node)
        _folded[labels] = index
    return _folded[labels]


def spelt_like(labels: Labels, name: str) -> list[int]:
    """The node with exactly this label, or else all whose labels differ from it only as `folded` allows."""
    if (node := labels.find(name)) is not None:
        return [node]
    if labels.are_numbers:
        return [] if (node := labels.find(folded(name))) is None else [node]
    return _by_folded(labels).get(folded(name), []) if folded(name) else []


def containing(labels: Labels, part: str, most: int) -> list[int]:
    """Nodes with this in their label, those that begin with it first."""
    wanted = folded(part)
    if labels.are_numbers:
        hits = [(label, [node]) for node, label in zip(range(10**6), labels, strict=False) if wanted in label]
    else:
        hits = [(plain, nodes) for plain, nodes in _by_folded(labels).items() if wanted in plain]
    hits.sort(key=lambda hit: not hit[0].startswith(wanted))
    return [node for _, nodes in hits[:most] for node in nodes][:most] if wanted else []


def near_matches(labels: Labels, name: str) -> list[str]:
    """Likeliest first: other spellings, the same words in another order, misspellings, and longer names.

    A number that is one digit off is somebody else, so only letters that look like digits and leading zeros are mended.
    """
    middle, wanted = labels.place(name), folded(name[:200])
    if any(map(str.isdecimal, wanted)) and (number := wanted.translate(_LIKE_DIGITS)).isdecimal():
        spellings = [number.lstrip("0").zfill(width) for width in range(1, len(number) + _MOST_LOST_ZEROS)]
        alike = [*spelt_like(labels, name), *(labels.find(text) for text in spellings)]
        return labels.of([node for node in dict.fromkeys(alike) if node is not None][:3])
    first = max(min(middle - _COMPARED // 2, len(labels) - _COMPARED), 0)
    if labels.are_numbers or len(labels) > _COMPARED:
        nearby = {folded(labels[node]): [node] for node in range(first, min(first + _COMPARED, len(labels)))}
    else:
        nearby = _by_folded(labels)
    turned = folded(" ".join(reversed(re.split(r",\s*" if "," in name else r"\s+", name.strip()))))
    keys = [turned, *difflib.get_close_matches(wanted, nearby, 3, 0.65)]
    keys += [plain for plain in nearby if wanted in plain][:3] if len(wanted) > 2 else []
    nodes = [*spelt_like(labels, name), *(node for key in keys for node in nearby.get(key, ()))]
    return labels.of(list(dict.fromkeys(nodes))[:3])


@dataclass
class Matches:
    """`respelt` has the label for each name that was not spelt exactly so; `unknown` has suggestions for the rest."""

    nodes: Array
    respelt: dict[str, str] = field(default_factory=dict)
    unknown: dict[str, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    as_given: Array = field(default_factory=lambda: NOTHING)  # the nodes, in the order in which they were first named
    noes: Array = field(default_factory=lambda: NOTHING)  # those who are said not to count,
    blanks: Array = field(default_factory=lambda: NOTHING)  # and those whose answer is left blank
    unknown_blanks: list[str] = field(default_factory=list)  # such names that are no node's
    warnings: list[str] = field(default_factory=list)
    column: str | None = None  # the heading of the column that said who counts,
    cells: dict[int, str] = field(default_factory=dict)  # and its cell for each node that has a row

    def known(self) -> "Matches":
        if self.unknown:
            raise UnknownNamesError(self.unknown)
        return self


def respelt_note(respelt: dict[str, str]) -> str:
    pairs = ", ".join(f"{quoted(name)} is {quoted(label)}" for name, label in list(respelt.items())[:5])
    return (
        f"Matched {counted(len(respelt), 'name')} despite case, accents, spacing or apostrophes: {pairs}"
        f"{', …' if len(respelt) > 5 else '.'}"
    )


def case_doubts(respelt: dict[str, str], labels: Collection[str] | Labels) -> list[str]:
    """A warning, if case was ignored where it may tell people apart."""
    recased = {name: label for name, label in respelt.items() if name.casefold() == label.casefold()}
    doubtful = [name for name, label in recased.items() if is_code(label)]
    if recased and not doubtful and len({label.casefold() for label in labels}) < len(labels):
        doubtful = list(recased)
    others = f", as with {counted(len(doubtful) - 1, 'other name')}" * (len(doubtful) > 1)
    return [
        f"{quoted(name)} is not in the graph, and was taken for {quoted(recased[name])}{others}. But these ids seem to "
        "differ by case alone, so it may be somebody else. Spell it exactly, or leave it out."
        for name in doubtful[:1]
    ]


def match_names(labels: Labels, names: Iterable[object]) -> Matches:
    """The distinct nodes that are meant, in order."""
    found = {name: spelt_like(labels, name) for name in map(str, names)}
    sure = {name: nodes[0] for name, nodes in found.items() if len(nodes) == 1}
    respelt = {name: labels[node] for name, node in sure.items() if labels[node] != name}
    rest = [name for name in found if name not in sure]
    unknown = {name: near_matches(labels, name) if at < _SUGGESTED else [] for at, name in enumerate(rest)}
    nodes = np.array(list(dict.fromkeys(sure.values())), np.int32)
    notes = [respelt_note(respelt)] if respelt else []
    return Matches(np.sort(nodes), respelt, unknown, notes, nodes, warnings=case_doubts(respelt, labels))


def node_of(labels: Labels, name: object) -> int | None:
    return nodes[0] if len(nodes := spelt_like(labels, str(name))) == 1 else None


def nodes_among(labels: Labels, names: Iterable[object]) -> Array:
    """Without the names that are no node's."""
    return np.array([node for name in names if (node := node_of(labels, name)) is not None], np.int32)


def find_nodes(labels: Labels, names: Iterable[object]) -> Array:
    """Raises UnknownNamesError, which lists every name that is no node's."""
    return match_names(labels, names).known().nodes
