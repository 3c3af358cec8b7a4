"""Which numbers in a file are probabilities, and what each arc gets when none are."""

from dataclasses import replace

import numpy as np

from seedlab.errors import GraphError, SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels.csr import arc_dice
from seedlab.readers.column_names import is_place, is_relation, is_trait, meaning
from seedlab.readers.raw_graph import Values
from seedlab.readers.reading import Reading
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.runtime.random_streams import stream
from seedlab.settings.reading import NONE, ReadOptions

TRIVALENCY = np.array([0.1, 0.01, 0.001])
_EARLIEST_TIMESTAMP = 1e8
_OTHERWISE = "Mend it, or choose weighted cascade (--probabilities wc)."


def _fractions(numbers: Array) -> int:
    return int(np.count_nonzero((numbers > 0) & (numbers < 1)))


def are_times(values: Values) -> bool:
    return meaning(values.name) == "time" or bool((values.numbers >= _EARLIEST_TIMESTAMP).all())


def nearly_probabilities(values: Values) -> bool:
    numbers = values.numbers
    few = np.count_nonzero(~((numbers >= 0) & (numbers <= 1))) <= max(1, len(numbers) // 100)
    return bool(few) and meaning(values.name) != "count" and 2 * _fractions(numbers) >= len(numbers)


def choose_values(candidates: dict[str, Values], reading: Reading) -> Values | None:
    """The column or attribute that best deserves to be each edge's probability or weight."""
    reading.preview.fields = reading.preview.fields or list(candidates)
    wanted = reading.options.weight_column
    if wanted == NONE and NONE not in candidates:
        return None
    if wanted is not None:
        for name, values in candidates.items():
            if name.casefold() == str(wanted).casefold():
                return values
        names = ", ".join(map(quoted, candidates)) or "none"
        raise GraphError(f"The edges have no attribute {quoted(str(wanted))}. They have: {names}.")
    return best_values(list(candidates.values()))


def best_values(candidates: list[Values]) -> Values | None:
    def rank(values: Values) -> int:
        kind, numbers = meaning(values.name), values.numbers
        if kind == "probability":
            return 0
        if kind == "identifier" or np.isnan(numbers).all() or is_trait(values.name) or is_place(values.name):
            return 9
        if are_times(values):
            return 7
        if kind != "count" and _fractions(numbers) and not ((numbers < 0) | (numbers > 1)).any():
            return 1 if kind == "weight" else 2
        if kind in ("weight", "count") or is_relation(values.name):
            return 3 if kind == "weight" else 4
        return 5 if set(np.unique(numbers).tolist()) == {0, 1} else 6

    best = min(candidates, key=rank, default=None)
    return best if best is not None and rank(best) < 9 else None


def _fault(values: Values, edge: int, noun: str) -> str:
    number, text = values.numbers[edge], values.unreadable.get(edge, "")
    if np.isnan(number):
        problem = f"{quoted(text)} is not a number" if text.strip() else "is missing"
    else:
        problem = f"{number:.10g} is {'negative' if number < 0 else 'above 1' if noun != 'weight' else 'too large'}"
    return f"{values.place(edge)}: the {noun} {problem}"


def _judge(values: Values, reading: Reading) -> str:
    """'file' if the values are plainly probabilities, else 'wc'."""
    numbers, kind = values.numbers, meaning(values.name)
    if kind == "probability":
        return "file"
    title = values.title[0].upper() + values.title[1:]
    if are_times(values):
        reading.note(f"{title} holds times, not probabilities, and is not used.")
        return "wc"
    outside = ~((numbers >= 0) & (numbers <= 1))
    strays, fractions = int(np.count_nonzero(outside)), _fractions(numbers)
    if kind != "count" and fractions and not strays:
        return "file"
    if not strays and numbers.min() == numbers.max():
        reading.note(f"{title} is {numbers[0]:g} on every edge, so it is not taken as probabilities.")
        return "wc"
    first = int(outside.argmax())
    if nearly_probabilities(values) and not (values.name and 1 < numbers[first] < np.inf):
        fault = _fault(values, first, "probability")
        raise GraphError(f"{fault}, though the rest of {values.title} looks like probabilities. {_OTHERWISE}")
    reason = f" ({_fault(values, first, 'value').lower()})" if strays else ""
    reading.note(
        f"{title} holds weights or counts, not probabilities{reason}. To use them, scale each node's in-weights to "
        "sum to 1 (--probabilities scaled)."
    )
    return "wc"


def settle_scheme(values: Values | None, reading: Reading) -> str | float:
    """The scheme to use, once the file's values are known to suit it."""
    scheme = reading.options.probabilities
    if values is not None and not len(values.numbers):
        values = None
    if scheme == "auto":
        scheme = "wc" if values is None else _judge(values, reading)
    if scheme not in ("file", "scaled"):
        return scheme
    if values is None:
        raise GraphError("The file has no numbers on its edges. Choose weighted cascade (--probabilities wc).")
    noun, most = ("probability", 1.0) if scheme == "file" else ("weight", 1e290)
    outside = ~((values.numbers >= 0) & (values.numbers <= most))
    if outside.any():
        raise GraphError(f"{_fault(values, int(outside.argmax()), noun)}. {_OTHERWISE}")
    return scheme


def assign(scheme: str | float, starts: Array, targets: Array, numbers: Array, title: str) -> tuple[Array, str]:
    """Each arc's probability, and a sentence on where it came from."""
    size = len(starts) - 1
    if scheme == "file":
        return numbers + 0.0, f"Probabilities come from {title}."  # the sum turns -0.0 into 0.0
    if scheme == "scaled":
        sums = np.bincount(targets, numbers, minlength=size)
        scaled = numbers / np.where(sums > 0, sums, 1)[targets]
        return scaled, f"Probabilities are {title}, scaled so that each node's in-weights sum to 1."
    if scheme == "wc":
        shares = 1 / np.maximum(np.bincount(targets, minlength=size), 1)
        return shares[targets], "Probabilities are weighted cascade: 1 divided by the in-degree of the arc's target."
    if scheme == "trivalency":
        dice = arc_dice(frozen(starts, np.int32), frozen(targets, np.int32), stream("trivalency"))
        note = "Probabilities are trivalency: 0.1, 0.01 or 0.001, by a fixed draw for each arc."
        return TRIVALENCY[(dice * 3).astype(np.int8)], note
    return np.full(len(targets), scheme), f"Every arc has the probability {scheme:g}."


def scheme_name(scheme: str | float) -> str:
    return scheme if isinstance(scheme, str) else "constant"


def reassigned(graph: Graph, options: ReadOptions) -> Graph:
    """A graph that has been read already can still get other probabilities, if they do not come from its file."""
    scheme, fixed = options.probabilities, options.corrections().keys() - {"probabilities", "rescale"}
    if fixed or scheme in ("file", "scaled"):
        raise SettingsError(
            f"This graph has been read already, so {min(fixed, default='that scheme')} cannot apply. To read it "
            "another way, load its original file."
        )
    if scheme != "auto":
        chances, origin = assign(scheme, graph.starts, graph.targets, NOTHING, "")
        graph = replace(
            graph,
            probabilities=chances,
            scheme=scheme_name(scheme),
            notes=(*graph.notes, f"Changed after reading: {origin}"),
        )
    return graph.rescaled() if options.rescale else graph
