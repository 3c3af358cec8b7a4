"""The rules that turn a file's edges into a Graph, the same for every format."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, count

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES, Attributes
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels, label_order
from seedlab.graph.name_matching import identity, is_code
from seedlab.kernels.csr import group_by_row
from seedlab.readers.probabilities import assign, scheme_name, settle_scheme
from seedlab.readers.raw_graph import RawGraph, plain_text
from seedlab.readers.reading import Reading
from seedlab.readers.tie_values import drop_non_ties
from seedlab.runtime.arrays import Array, frozen

MANY_LABELS = 100_000
_UNSEEN = "differ only in case, spacing, encoding or a final .0"
_SCIENTIFIC = re.compile(r"\d([.,]\d+)?[eE]\+\d+")


def _by_code_point(labels: Sequence[str]) -> Array:
    if len(labels) >= MANY_LABELS:
        from seedlab.readers.arrow_arrays import order_of

        if (places := order_of(labels)) is not None:
            return places
    return np.array(sorted(range(len(labels)), key=labels.__getitem__))


def _canonical(raw: RawGraph) -> tuple[Labels, Array]:
    """The sorted labels, and which of the raw ones stands at each place."""
    labels = raw.labels
    if isinstance(labels, np.ndarray):
        order = np.argsort(labels, kind="stable")
        return Labels(labels[order]), order
    # Two sorts, since `label_order` as a key would take most of the time.
    places = _by_code_point(labels)
    digits = [code for code in compress(count(), map(str.isdigit, labels)) if label_order(labels[code])[0] == 0]
    if digits:
        lengths = np.full(len(labels), np.iinfo(np.int32).max)
        lengths[digits] = [len(labels[code]) for code in digits]
        places = places[np.argsort(lengths[places], kind="stable")]
    return Labels(np.fromiter(labels, object, len(labels))[places].tolist()), places


def _plain(labels: Sequence[str]) -> Sequence[str]:
    """Without what the eye misses. They are treated as one text, which is several times quicker."""
    whole = "".join(labels)
    mark = "\ud800" if "\0" in whole else "\0"  # a label is always valid Unicode
    joined = mark.join(labels) + mark
    text = unicodedata.normalize("NFKC", joined).casefold().lstrip()
    if "  " in text or not whole.isprintable():  # no kind of space but the usual one is printable
        text = " ".join(text.split())
    text = text.replace(f" {mark}", mark).replace(f"{mark} ", mark).replace(f".0{mark}", mark)
    return labels if text == joined else text.split(mark)[:-1]


def _tell_of_look_alikes(raw: RawGraph, reading: Reading) -> None:
    if isinstance(raw.labels, np.ndarray):
        return
    plain = _plain(raw.labels)
    whole = "\n" + "\n".join(plain)
    if ("@" in whole and "<" in whole) or (re.search(r"\n0\d", whole) and len(set(map(len, plain))) > 1):
        plain = list(map(identity, plain))
    if plain is raw.labels or len(set(plain)) == len(plain):
        return
    seen: dict[str, str] = {}
    twins = [
        (twin, one) for key, one in zip(plain, raw.labels, strict=True) if (twin := seen.setdefault(key, one)) != one
    ]
    doubtful = [(twin, one) for twin, one in twins if not (is_code(twin) and is_code(one))]
    twin, label = (doubtful or twins)[0]
    how = _UNSEEN if len(set(_plain([twin, label]))) == 1 else f"are one {'address' if '@' in label else 'number'}"
    text = f"Some labels {how}, such as {quoted(twin)} and {quoted(label)}. They stay different nodes."
    if doubtful:
        reading.warn(f"{text} If they are one person, spell them alike.")
    else:
        reading.note(text)


def _warn_of_rounded_ids(raw: RawGraph, reading: Reading) -> None:
    labels = () if isinstance(raw.labels, np.ndarray) or "+" not in "".join(raw.labels) else raw.labels
    if rounded := next((label for label in labels if "+" in label and _SCIENTIFIC.fullmatch(label)), None):
        reading.warn(
            f"Ids such as {quoted(rounded)} are in scientific notation, as spreadsheets and R write long numbers. They "
            "may have lost digits, so that different people are merged. Export the ids again, as text."
        )


def _settle_direction(raw: RawGraph, reading: Reading) -> bool:
    chosen = reading.options.directed
    directed = chosen if chosen is not None else raw.directed is not False
    kind = "Directed" if directed else "Undirected (each edge is two arcs)"
    if chosen is not None:
        reading.note(f"{kind}, as you chose.")
    elif raw.directed is None:
        reading.note("The file does not say whether it is directed. Assumed directed: a source influences its target.")
    else:
        reading.note(f"{kind}, as the file says.")
    if directed and raw.two_way is not None:
        reading.note(f"The file marks {counted(int(raw.two_way.sum()), 'edge')} as undirected; each is two arcs.")
    if directed and reading.options.reverse:
        reading.note("Every arc is reversed: a target influences its source.")
    return directed


def _rows(starts: Array) -> Array:
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def _merge_repeats(starts: Array, targets: Array, numbers: Array, add: bool) -> tuple[Array, Array, Array]:
    """Keep one of each run of equal targets in a row, with the sum or the largest of their numbers."""
    fresh = np.ones(len(targets) + 1, np.bool_)
    np.not_equal(targets[1:], targets[:-1], out=fresh[1:-1])
    fresh[starts] = True
    repeats = np.flatnonzero(~fresh)
    if not len(repeats):
        return starts, targets, numbers
    if len(numbers):
        if add:  # in a fixed order, or the rounding would depend on the order of the file's rows
            shared = np.flatnonzero(~(fresh[:-1] & fresh[1:]))
            numbers[shared] = numbers[shared][np.lexsort((numbers[shared], fresh[shared].cumsum()))]
        numbers = (np.add if add else np.maximum).reduceat(numbers, np.flatnonzero(fresh[:-1]))
    return starts - np.searchsorted(repeats, starts), targets[fresh[:-1]], numbers


def _attributes(raw: RawGraph, order: Array) -> Attributes:
    filled = [(name, cells) for name, cells in raw.attributes.items() if any(cells.values())][:MOST_ATTRIBUTES]
    return Attributes(
        {plain_text(name): [plain_text(cells.get(code, "")) for code in order.tolist()] for name, cells in filled}
    )


def build_graph(raw: RawGraph, reading: Reading, name: str) -> Graph:
    """Uses up `raw`, so that a large file's edges are not held twice."""
    if not len(raw.labels):
        raise GraphError("The file holds no nodes and no edges.")
    directed = _settle_direction(raw, reading)
    drop_non_ties(raw, reading)
    scheme = settle_scheme(raw.values, reading)
    title = raw.values.title if raw.values else ""
    numbers = raw.values.numbers if raw.values and scheme in ("file", "scaled") else np.empty(0)

    for source, target in zip(raw.sources[:100], raw.targets[:100], strict=True):
        if source != target and not reading.preview.first_tie:
            reading.preview.first_tie = str(raw.labels[source]), str(raw.labels[target])
    _tell_of_look_alikes(raw, reading)
    _warn_of_rounded_ids(raw, reading)
    labels, order = _canonical(raw)
    ranks = np.empty(len(labels), np.int32)
    ranks[order] = np.arange(len(labels))
    sources, targets = ranks[raw.sources], ranks[raw.targets]
    raw.sources, raw.targets, raw.values = np.empty(0), np.empty(0), None
    if reading.options.reverse:
        sources, targets = targets, sources

    kept = sources != targets
    if loops := len(kept) - int(np.count_nonzero(kept)):
        reading.note(
            f"Dropped {counted(loops, 'self-loop')}; {'its node stays' if loops == 1 else 'their nodes stay'}."
        )
    mirrored = kept if not directed else None if raw.two_way is None else kept & raw.two_way
    if mirrored is not None:
        sources, targets = np.r_[sources[kept], targets[mirrored]], np.r_[targets[kept], sources[mirrored]]
        numbers = np.r_[numbers[kept], numbers[mirrored]] if len(numbers) else numbers
    elif loops:
        sources, targets, numbers = sources[kept], targets[kept], numbers[kept] if len(numbers) else numbers

    # Two counting sorts, by target and then by source, leave every row in order.
    starts, sources, numbers = group_by_row(targets, sources, numbers, len(labels))
    del targets
    starts, targets, numbers = group_by_row(sources, _rows(starts), numbers, len(labels))
    listed = len(sources)
    del sources
    starts, targets, numbers = _merge_repeats(starts, targets, numbers, add=scheme == "scaled")
    if repeats := (listed - len(targets)) // (1 if directed else 2):
        rule = {"file": ", keeping the largest probability", "scaled": ", adding up the weights"}.get(str(scheme), "")
        reading.note(f"Merged {counted(repeats, 'repeated edge')}{rule}.")

    probabilities, origin = assign(scheme, starts, targets, numbers, title)
    reading.note(origin)
    alone = np.diff(starts) == 0
    alone[targets] = False
    if alone.any():
        reading.note(f"Kept {counted(int(alone.sum()), 'node')} without edges.")
    positions = None if raw.positions is None else frozen(raw.positions[order], np.float64)
    if positions is not None:
        reading.note("The picture uses the file's own positions.")
    graph = Graph(
        labels, starts, targets, probabilities, directed, name, tuple(reading.notes), positions, scheme_name(scheme)
    )
    objects = {labels[rank]: own for rank, own in zip(map(int, ranks), raw.objects, strict=False)}
    graph = replace(graph, warnings=tuple(reading.warnings), attributes=_attributes(raw, order), objects=objects)
    return graph.rescaled() if reading.options.rescale else graph
