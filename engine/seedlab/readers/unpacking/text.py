"""The one place where bytes become text."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from seedlab.errors import GraphError, quoted
from seedlab.readers.limits import MOST_LINE_CHARACTERS
from seedlab.readers.reading import Mend, Reading
from seedlab.readers.unpacking.source import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "cp949",
    "cp950",
]
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|\x83")  # accents stand among plain letters; 0x83 leads Japanese kana
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")


def bare_line(line: str) -> str:
    return line.lstrip("\ufeff").rstrip("\n\x1a")


@dataclass(frozen=True)
class Text:
    source: Source
    encoding: str

    @contextmanager
    def open(self) -> Iterator[IO[str]]:
        """Every kind of line ending arrives as a newline."""
        with self.source.open() as stream:
            yield io.TextIOWrapper(stream, self.encoding)

    def head(self, size: int = 4096) -> str:
        with self.open() as stream:
            return stream.read(size).lstrip("\ufeff")

    def read(self) -> str:
        return self.head(-1)

    def lines(self) -> Iterator[tuple[int, str]]:
        with self.open() as stream:
            for number, line in enumerate(iter(lambda: stream.readline(MOST_LINE_CHARACTERS + 1), ""), 1):
                if len(line) > MOST_LINE_CHARACTERS:
                    raise GraphError(
                        f"Line {number:,} is longer than the limit of {MOST_LINE_CHARACTERS:,} characters."
                    )
                yield number, bare_line(line)

    def blocks(self) -> Iterator[bytes | None]:
        """Whole lines in UTF-8, with their own endings. None stands for a line that may be past the limit."""
        chunks, rest = self.source.chunks(), b""
        if self.encoding not in ("utf-8", "utf-8-sig"):
            chunks = (text.encode() for text in codecs.iterdecode(chunks, self.encoding))
        for chunk in chunks:
            data = rest + chunk
            cut = data.rfind(b"\n") + 1
            cut = data.rfind(b"\r", cut, -1) + 1 or cut  # a final \r may have its \n in the next chunk
            rest = data[cut:]
            yield data[:cut] if len(rest) <= MOST_LINE_CHARACTERS // 2 else None
        yield rest + b"\n"


def _first_fault(source: Source, encoding: str) -> tuple[int, bytes] | None:
    """The line where decoding fails, and the bytes around it."""
    decoder = codecs.getincrementaldecoder(encoding)()
    done = 0
    try:
        for chunk in source.chunks():
            decoder.decode(chunk)
            done += 1
        chunk = b""
        decoder.decode(chunk, final=True)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        earlier = sum(part.count(b"\n") for _, part in zip(range(done), source.chunks(), strict=False))
        return earlier + chunk.count(b"\n", 0, start) + 1, chunk[chunk.rfind(b"\n", 0, start) + 1 :][:65536]
    return None


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 20, 1, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_code_page(source: Source, sample: bytes) -> str:
    # Western text has its accents among plain letters; other scripts come in runs.
    runs = re.findall(rb"[\x80-\xff]+", sample)
    guesses = ["cp1252"]
    if sum(map(len, runs)) > 2 * len(runs):
        from charset_normalizer import from_bytes

        guesses = [match.encoding for match in from_bytes(sample, cp_isolation=_CODE_PAGES)] + guesses
    return next((guess for guess in (*guesses, "cp1250") if not _first_fault(source, guess)), "latin-1")


def _known_encoding(name: str) -> str:
    try:
        "".encode(name)
        b"x".decode(name, "ignore")
        return codecs.lookup(name).name
    except (LookupError, ValueError) as error:
        raise GraphError(f"There is no text encoding {quoted(name)}. Try utf-8, cp1252 or cp1251.") from error


def decode(source: Source, reading: Reading) -> Text:
    head = source.head(4096)
    marked, declared = _marked_encoding(head), _DECLARED.match(head)
    if reading.options.encoding:
        marked = _known_encoding(reading.options.encoding)
    elif declared and not declared[1].lower().startswith(b"utf"):
        marked = _known_encoding(declared[1].decode())
    encoding = marked or "utf-8"
    fault = _first_fault(source, encoding)
    if fault and not marked:
        start = source.head(2**20).decode(errors="replace")
        if len(start) - len(start.encode("ascii", "ignore")) > 3 * start.count("\ufffd") and "\0" not in start:
            marked = "utf-8"  # nearly all of it is, so a code page would garble every name
    if fault and marked:
        raise GraphError(
            f"Line {fault[0]:,} is not valid {marked}. The file is damaged, or is not text in that encoding."
        )
    if fault:
        encoding = _guess_code_page(source, fault[1])
    text = Text(source, encoding)
    if control := _CONTROL.search(text.head()):
        line = control.string.count("\n", 0, control.start()) + 1
        raise GraphError(
            f"Line {line} has a control character: this is a binary file, or damaged text, and not a graph."
        )
    if fault:
        guess = (
            f"The text is not UTF-8 (line {fault[0]:,}), so it was read as {encoding}. If names look wrong, give the "
            "encoding (--encoding)."
        )
        if encoding == "cp1252" and not _NOT_WESTERN.search(fault[1]):
            reading.note(guess)
        else:
            others = [page for page in (encoding, "cp1252", "cp1251") if not _first_fault(source, page)]
            reading.warn(guess, *(Mend(f"The text is {page}", {"encoding": page}) for page in dict.fromkeys(others)))
    return text
