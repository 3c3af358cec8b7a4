"""Lines of text as rows of cells."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from seedlab.errors import GraphError, quoted
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.cells import SHEET_ERRORS
from seedlab.readers.unpacking.text import Text

SPACE = " "  # as a delimiter: any run of spaces and tabs
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "full-width comma": "，", "space": SPACE}
COMMENT_MARKS = ("#", "%", "//")
PADDING = " \t\xa0\u202f\u200b\u3000"
SAMPLE_ROWS = 400
SAMPLE_CELLS = 500_000
_SAMPLE_CHARACTERS = 2_000_000
_ERRORS = tuple(SHEET_ERRORS)
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_ATTRIBUTES = re.compile(r"""[ \t,;]\{(?:\}|['"].*\})[ \t]*$""")
_DECIMAL_COMMA = re.compile(r"[^ \t,]+[ \t]+[^ \t,]+([ \t]++\d++(,\d++)?([eE]-?\d++)?( ?%)?)++")
_FENCE = re.compile(r"```\w*")  # comes along when edges are copied from a chat or a README
_SINGLE_QUOTED_ENDS = re.compile(r"'[^']*'[\s,;|]+'[^']*'")
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?:\d\d)[\d:.T +Z-]*")
_RULE = re.compile(r"\|?( *+:?-{3,}+:? *+\|)++( *+:?-{3,}+:?)?")  # under a Markdown table's header
_NUMBERS = re.compile(r"[\d.eE+\- \t]+")


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit()


def is_number(cell: str) -> bool:
    number = parse_number(cell)
    return number is not None and math.isfinite(number)


def is_remark(row: Row) -> bool:
    """Whether a marked line's mark stands apart, as in '# Nodes: 5', and not in a word, as in '#python'."""
    return bool(re.match(r"(#+|%+|//)( |$)|#\t.*\t|##|%%", row.marked))


def cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))


def first_rows(table: Table, most: int = SAMPLE_ROWS) -> list[Row]:
    rows, cells, plain = [], 0, 0
    for row in table.rows():
        rows.append(row)
        cells += len(row.cells) + 10
        plain += not row.marked
        if plain >= most or cells > SAMPLE_CELLS:
            break
    return rows


def is_all_of_it(rows: list[Row]) -> bool:
    """Whether `first_rows` reached the table's end."""
    return len(rows) < SAMPLE_ROWS and sum(len(row.cells) + 10 for row in rows) <= SAMPLE_CELLS


def split_words(line: str) -> list[str]:
    """Split at spaces and tabs, keeping quoted text together."""
    if '"' in line:
        return [plain or inner.replace('""', '"').strip(PADDING) for inner, plain in _WORD.findall(line)]
    return [word for part in line.replace("\t", " ").split(" ") if (word := part.strip(PADDING))]


def _double_quoted(line: str) -> str:
    return re.sub(r"(?<![^\s,;|])'([^']*)'(?![^\s,;|])", lambda found: '"' + found[1].replace('"', '""') + '"', line)


def _split_attributes(line: str) -> tuple[str, str]:
    if line.endswith("}") and (found := _ATTRIBUTES.search(line, 0, 10_000)):
        return line[: found.start()], found[0][1:]
    return line, ""


def _sniff_delimiter(lines: list[str]) -> str:
    """The delimiter that gives most lines the same number of cells; the rarer character wins a tie."""
    plain = [line for line in lines if not line.startswith(COMMENT_MARKS)] or lines
    plain = [_QUOTED.sub("q", _split_attributes(line)[0]) for line in plain]
    body = plain[len(plain) > 1 :]
    if all(_NUMBERS.fullmatch(line) for line in body) and any(" " in line for line in body):
        return SPACE if not ("\t" in plain[0] and not _NUMBERS.fullmatch(plain[0])) else "\t"
    if all(_DECIMAL_COMMA.fullmatch(line) for line in body) and not any("\t" in line for line in plain):
        return SPACE

    def agreement(delimiter: str) -> float:
        if delimiter == SPACE:
            widths = Counter(len(split_words(line)) for line in plain)
        else:
            widths = Counter(line.count(delimiter) + 1 for line in plain)
        widths.pop(1, None)
        # Names with spaces in a file with one bad row must not tip it toward spaces.
        weight = 0.7 if delimiter == SPACE and any(mark in plain[-1] for mark in ",;") else 1
        return weight * (max(widths.values(), default=0) + widths.total())

    return max(DELIMITERS.values(), key=agreement) if any(map(agreement, DELIMITERS.values())) else SPACE


@dataclass(frozen=True)
class TextTable:
    text: Text
    delimiter: str
    single_quotes: bool = False
    unit: str = "Line"
    headed: None = None
    of_ties: bool = True  # which may have networkx's attributes, and stray quotes in comments

    @classmethod
    def sniff(cls, text: Text, reading: Reading) -> "TextTable":
        if (chosen := reading.options.delimiter) is not None:
            delimiter = DELIMITERS.get(chosen.lower(), chosen.replace("\\t", "\t"))
            if len(delimiter) != 1 or delimiter in '"\r\n':
                raise GraphError(
                    f"The delimiter must be one character or {', '.join(DELIMITERS)}, not {quoted(chosen)}."
                )
            return cls(text, delimiter)
        lines, size = [], 0
        for _, line in text.lines():
            if re.fullmatch(r"sep=[^\"]", line):
                return cls(text, line[-1])
            if line.strip(PADDING + ",;") and not _FENCE.fullmatch(line):
                lines.append(line.strip(" "))
                size += len(line)
            if (len(lines) >= SAMPLE_ROWS and not line.startswith(COMMENT_MARKS)) or size > _SAMPLE_CHARACTERS:
                break
        single_quotes = bool(lines) and all(_SINGLE_QUOTED_ENDS.match(line) for line in lines[len(lines) > 1 :])
        return cls(
            text, _sniff_delimiter([_double_quoted(line) for line in lines] if single_quotes else lines), single_quotes
        )

    @property
    def description(self) -> str:
        name = next((name for name, mark in DELIMITERS.items() if mark == self.delimiter), None)
        return f"separated by {name}s" if name else f"separated by {quoted(self.delimiter)}"

    def rows(self) -> Iterator[Row]:
        """Rows that are not empty, without their empty cells at the end."""
        lines = self.text.lines()
        for number, line in lines:
            if row := self.row(number, line, lines):
                yield row

    def row(self, number: int, line: str, following: Iterator[tuple[int, str]]) -> Row | None:
        """It takes as many of the following lines as its quotes run over."""
        bare = line.strip(PADDING)
        if (
            not bare
            or (bare[0] == "`" and _FENCE.fullmatch(bare))
            or (number == 1 and len(bare) <= 5 and bare.startswith("sep="))
        ):
            return None
        if self.delimiter == "|" and _RULE.fullmatch(bare):
            return None
        marked = bare if bare.startswith(COMMENT_MARKS) and not bare.startswith(_ERRORS) else ""
        open_ended = self.delimiter != SPACE and line.rstrip(' "').endswith(self.delimiter)
        line, attributes = _split_attributes(line.rstrip(PADDING)) if self.of_ties else (line, "")
        if self.single_quotes:
            line = _double_quoted(line)
        if self.delimiter == SPACE:
            cells = split_words(line)
            if "#" in line:  # a remark after the two ends
                cells = cells[: next((at for at in range(2, len(cells)) if cells[at][:1] == "#"), len(cells))]
        elif '"' in line and not (marked and self.of_ties and line.count('"') % 2):
            cells = self._quoted_cells(line, number, following)
        else:
            cells = [cell.strip(PADDING) for cell in line.split(self.delimiter)]
        while cells and not cells[-1]:
            cells.pop()
        return Row(number, cells, marked, attributes, open_ended) if cells else None

    def _quoted_cells(self, line: str, number: int, following: Iterator[tuple[int, str]]) -> list[str]:
        unclosed = GraphError(f"Line {number:,}: a quotation mark is never closed.")

        def feed() -> Iterator[str]:
            yield line + "\n"
            for _, more in following:
                yield more + "\n"
            raise unclosed

        try:
            cells = next(csv.reader(feed(), delimiter=self.delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise unclosed from error
        return [cell.strip(PADDING) for cell in cells]
