"""UCINET's DL: a header of phrases, the word DATA:, and then matrices or lists."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from seedlab.errors import GraphError, counted, listed, quoted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.declared.relations import TWO_MODE, find_relation, only_relation
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_node_count, declare_numbered_nodes, parse_number
from seedlab.readers.reading import Reading
from seedlab.readers.tables.rows import is_whole
from seedlab.readers.unpacking.text import Text

SIGN = re.compile(
    r"(.*+\n){0,5}?\s*+dl[\s,:]++((n[rcm]?|format)\s*+=|(n[rcm]?|format|row|col\w*+|labels)[\s,:](?s:.*?)\bdata\s*+:)",
    re.IGNORECASE,
)
_Lines = Iterator[tuple[int, list[str]]]
_WORD = re.compile(r""""([^"]*)"|'([^']*)'(?![^\s,])|([^\s,]+)""")
_DATA = re.compile(r"(?:^|[\s,])data\s*:|^\s*data\s*$", re.IGNORECASE)
_LABELS = re.compile(
    r"\b(?:(row|col|matrix|level)(?:umn)?[ \t]+)?labels\b(?:[\s:=]*+(embedded)\b[ \t]*+:?|\s*+:|[ \t]*+$)",
    re.IGNORECASE | re.MULTILINE,
)
_SETTING = re.compile(r"\b(n[rcm]?|format|diag(?=onal)|diag)(?:onal)?\b[\s,=:]++(\w++)", re.IGNORECASE)
_LATE_SETTING = re.compile(
    r"\b(?:n[rcm]?|format|diagonal)\s*+=\s*+\w++|\bdiagonal\s++(?:absent|present)", re.IGNORECASE
)
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "nl1": "nodelist1"}
_SHORT |= {"full": "fullmatrix", "edgelist": "edgelist1", "nodelist": "nodelist1", "nl1b": "nodelist1b"}
_MATRICES = ("fullmatrix", "upperhalf", "lowerhalf")
_LISTS = ("edgelist1", "nodelist1", "nodelist1b")
_MISSING = ("na", "n/a", "nan", ".", "?", "-")
_MISSING_FROM = 1e37  # UCINET stores a missing value as 1e38
_MOST_MATRICES = 10_000


def _words(text: str) -> list[str]:
    return ["".join(parts).strip() for parts in _WORD.findall(text)]


@dataclass
class _Header:
    size: int = 0
    matrices: int = 1
    form: str = ""
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # for row, col and matrix
    embedded: set[str] = field(default_factory=set)


def _two_mode() -> GraphError:
    return GraphError(f"The DL file is two-mode: its rows and its columns are different things. {TWO_MODE}")


def _parse_header(content: str) -> _Header:
    header = _Header()
    phrases, *parts = _LABELS.split(content)
    for side, embedded, rest in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        sides = [side.lower().replace("level", "matrix")] if side else ["row", "col"]
        if embedded:
            header.embedded.update(sides)
            phrases += f" {rest}"
        else:
            phrases += " " + " ".join(_LATE_SETTING.findall(rest))
            header.labels |= dict.fromkeys(sides, _words(_LATE_SETTING.sub("", rest)))
    settings = {name.lower(): value.lower() for name, value in _SETTING.findall(phrases)}
    form = settings.pop("format", "fullmatrix")
    header.form, header.diagonal = _SHORT.get(form, form), settings.pop("diag", "") != "absent"
    if not all(is_whole(value) and len(value) < 19 for value in settings.values()):
        raise GraphError("In a DL file N, NR, NC and NM must be whole numbers.")
    sizes = {int(settings[name]) for name in ("n", "nr", "nc") if name in settings}
    if len(sizes) > 1 or header.form in ("edgelist2", "nodelist2", "el2", "nl2"):
        raise _two_mode()
    if header.form not in (*_MATRICES, *_LISTS):
        raise GraphError(f"The DL format {quoted(form)} is not read. Export it as fullmatrix, edgelist1 or nodelist1.")
    if not sizes and not (header.embedded and header.form in _LISTS):
        raise GraphError("The DL file does not give its number of nodes, as in N=5.")
    header.size, header.matrices = max(sizes, default=0), int(settings.get("nm", 1))
    if not 1 <= header.matrices <= _MOST_MATRICES:
        raise GraphError(f"NM, the number of matrices, must be from 1 to {_MOST_MATRICES:,}.")
    for side in ("row", "col"):
        if (given := len(header.labels.get(side, ()))) and given != header.size:
            raise GraphError(
                f"The DL file declares {counted(header.size, 'node')} but has {counted(given, 'label')}. A label with "
                "spaces in it needs quotes."
            )
    return header


def _split(text: Text) -> tuple[_Header, _Lines]:
    lines, above = text.lines(), list[str]()
    for number, line in lines:
        if found := _DATA.search(line):
            rest = chain([(number, line[found.end() :])], lines)
            header = _parse_header("\n".join([*above, line[: found.start()]]))
            return header, ((place, words) for place, content in rest if (words := _words(content)))
        above.append(line)
    raise GraphError("The DL file has no line DATA:. It is cut off, or keeps its data in another file.")


class _Reader:
    def __init__(self, header: _Header, reading: Reading) -> None:
        self.header, self.edges, self.missing = header, EdgeCollector(reading.limits), 0
        self.labels = header.labels.get("row") or header.labels.get("col") or []
        self._numbers = {label: str(at) for at, label in enumerate(self.labels, 1)}
        self._spellings = {label.casefold(): label for label in self.labels}

    def _tie(self, source: str, target: str, text: str, line: int) -> None:
        number = parse_number(text)
        if text.lower() in _MISSING or (number is not None and number >= _MISSING_FROM):
            self.missing += 1
        elif number is None:
            raise GraphError(f"Line {line:,}: the value {quoted(text)} is not a number.")
        elif number:
            self.edges.edge(source, target, line)
            self.edges.value("weight", text)

    def _node(self, word: str, line: int) -> str:
        if word not in self._numbers:  # UCINET ignores the case of labels
            word = self._spellings.setdefault(word.casefold(), word)
        if self.header.embedded and word not in self._numbers:
            self.labels.append(word)
            self._numbers[word] = str(len(self.labels))
            if len(self.labels) > self.header.size > 0:
                raise GraphError(
                    f"Line {line:,}: {quoted(word)} is one more than the {self.header.size:,} nodes declared."
                )
        if not self.header.embedded and is_whole(word) and len(word) < 19 and 1 <= int(word) <= self.header.size:
            return str(int(word))
        if word not in self._numbers:
            raise GraphError(
                f"Line {line:,}: {quoted(word)} is not one of the {self.header.size:,} declared nodes. If the data "
                "has names, the header must say LABELS EMBEDDED."
            )
        return self._numbers[word]

    def read_lists(self, lines: _Lines, chosen: int) -> int:
        """Returns how many matrices there are."""
        matrix, rows, form = 0, 0, self.header.form
        seen = 1
        for line, words in lines:
            if words in (["!"], ["|"]):
                matrix, rows = matrix + 1, 0
                continue
            rows, seen = rows + 1, matrix + 1
            if form == "nodelist1b":
                if words[0] != str(len(words) - 1):
                    raise GraphError(f"Line {line:,} must begin with the number of neighbours that follow.")
                words[0] = str(rows)
            elif form == "edgelist1" and not (2 <= len(words) <= 3 or (len(words) == 1 and self.header.embedded)):
                raise GraphError(f"Line {line:,} needs a source, a target and at most a value. Is the file cut off?")
            ends, value = (words[:2], (*words[2:], "1")[0]) if form == "edgelist1" else (words, "1")
            source, *targets = (self._node(word, line) for word in ends)
            for target in targets if matrix == chosen else ():
                self._tie(source, target, value, line)
        if form == "nodelist1b" and not matrix and rows < self.header.size:
            raise GraphError(f"The DL file is cut off: it has {rows:,} of its {self.header.size:,} rows.")
        return seen

    def _entries(self, words: Iterator[tuple[int, str]], rows: list[str]) -> Iterator[tuple[int, int, int, str]]:
        """One matrix as (line, row, column, value). Its rows may run over several lines."""
        header = self.header
        for row in range(header.size):
            first = row if header.form == "upperhalf" else 0
            end = row + 1 if header.form == "lowerhalf" else header.size
            for column in range(-1 if "row" in header.embedded else 0, end - first):
                if column >= 0 and first + column == row and not header.diagonal:
                    continue
                line, word = next(words, (0, ""))
                if not line:
                    raise GraphError(f"The DL file is cut off: a matrix has {row:,} of its {header.size:,} rows.")
                if column < 0:
                    rows.append(word)
                elif word != "0":
                    yield line, row, first + column, word

    def read_matrices(self, lines: _Lines, chosen: int) -> int:
        header = self.header
        words = ((line, word) for line, row in lines for word in row if word != "!")
        for matrix in range(header.matrices):
            columns, rows = header.labels.get("col", []), list[str]()
            if "col" in header.embedded:
                columns = [word for _, (_, word) in zip(range(header.size), words, strict=False)]
            entries = [entry for entry in self._entries(words, rows) if matrix == chosen]
            if matrix == chosen:
                self._add_matrix(entries, rows or header.labels.get("row", []), columns)
        if extra := next(words, None):
            raise GraphError(
                f"Line {extra[0]:,}: the DL file has more values than its header declares. Check N, NM and DIAGONAL."
            )
        return header.matrices

    def _add_matrix(self, entries: list[tuple[int, int, int, str]], rows: list[str], columns: list[str]) -> None:
        self.labels = rows or columns
        own, across = ([label.casefold() for label in side] for side in (rows, columns))
        places: list[int] = []
        if own and across and own != across:
            by_label = {label: at for at, label in enumerate(own)}
            if sorted(by_label) != sorted(across):
                raise _two_mode()
            places = [by_label[label] for label in across]
        for line, row, column, word in entries:
            self._tie(str(row + 1), str((places[column] if places else column) + 1), word, line)


def read_dl(text: Text, reading: Reading, wanted: str | None) -> RawGraph:
    text.source.within_memory(reading.limits)
    header, lines = _split(text)
    check_node_count(header.size, reading.limits)
    titles = header.labels.get("matrix", [])
    names = titles if len(titles) == header.matrices else [str(at + 1) for at in range(header.matrices)]
    reading.preview.sheets += names if len(names) > 1 else []
    chosen, reader = 0 if wanted is None else find_relation(names, wanted), _Reader(header, reading)
    found = (reader.read_matrices if header.form in _MATRICES else reader.read_lists)(lines, chosen)
    if found != header.matrices:
        raise GraphError(
            f"The DL file declares {counted(header.matrices, 'matrix', 'matrices')} (NM) but has {found:,}. It is cut "
            "off, or was edited."
        )
    if wanted is None and len(names) > 1:
        reading.warn(
            f"The file holds {len(names):,} matrices ({listed(names)}), and only the first was read "
            f"(--sheet {quoted(names[1])}).",
            *map(only_relation, names[:4]),
        )
    if reader.missing:
        reading.note(f"Took {counted(reader.missing, 'missing value')} for no tie.")
    nodes = Declarations(reading, "Label")
    for number, label in enumerate(reader.labels, 1):
        nodes.add(str(number), label, number)
    if 0 < len(reader.labels) < header.size:
        reading.note(f"The file declares {header.size:,} nodes, but names only {len(reader.labels):,}.")
    directed = False if header.form.endswith("half") else None
    raw = finish("UCINET DL", reader.edges, nodes, reading, directed, numbered=True)
    if header.embedded:  # the numbers are only ours
        reading.aliases.clear()
    if not reader.labels:
        declare_numbered_nodes(raw, header.size, reading.limits, first=1)
    return raw
