"""Ten times the file should cost about ten times the time and memory, and a refusal next to nothing."""

import argparse
import gzip
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import seedlab
from benchmarks.common import measure_command, print_header, print_row


def _edges(count: int) -> Iterator[tuple[int, int]]:
    chance = random.Random(0)
    return ((chance.randint(1, count // 5), chance.randint(1, count // 5)) for _ in range(count))


def _text(head: str, line: str, tail: str = "") -> Callable[[Path, int], None]:
    def write(path: Path, count: int) -> None:
        with path.open("w") as out:
            out.write(head.replace("NODES", str(count // 5)).replace("EDGES", str(count)))
            out.writelines(line % edge for edge in _edges(count))
            out.write(tail)

    return write


def _workbook(path: Path, count: int) -> None:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for edge in _edges(count):
        sheet.append(edge)
    book.save(path)


FORMS = {
    "numeric edge list": (_text("", "%d %d\n"), 1_000_000),
    "CSV with names": (_text("source,target,p\n", "user%d,user%d,0.25\n"), 300_000),
    "Matrix Market": (
        _text("%%MatrixMarket matrix coordinate real general\nNODES NODES EDGES\n", "%d %d 0.5\n"),
        1_000_000,
    ),
    "xlsx": (_workbook, 30_000),
    "GraphML": (_text("<graphml><graph>", '<edge source="n%d" target="n%d"/>\n', "</graph></graphml>"), 100_000),
    "GEXF": (_text("<gexf><graph><edges>", '<edge source="%d" target="%d"/>\n', "</edges></graph></gexf>"), 100_000),
    "GML": (_text("graph [\n", "edge [ source %d target %d ]\n", "]"), 100_000),
    "Pajek": (_text("*Vertices NODES\n*Arcs\n", "%d %d\n"), 100_000),
    "JSON": (_text('{"links": [', '{"source": %d, "target": %d},\n', '{"source": 1, "target": 2}]}'), 100_000),
}


NAMED_EDGES = 2_000_000
NAMED_LINES = {
    "`user17,user4,0.2513`": "user{0},user{1},{2:.4f}\n",
    "names in quotes, with accents; 17 digits; CRLF": '"Zoë, {0:x}","Zoë, {1:x}",{2!r}\r\n',
}


def _seconds(work: Callable[[Path], object], path: Path) -> float:
    began = time.perf_counter()
    work(path)
    return time.perf_counter() - began


def _by_pandas(path: Path) -> object:
    import pandas as pd

    frame = pd.read_csv(path)
    return pd.factorize(pd.concat([frame["source"], frame["target"]]))


def beside_pandas(path: Path) -> None:
    """`seedlab.load` gives a whole graph, and pandas only the columns and a code for each name. The best of five."""
    print_header(f"{NAMED_EDGES:,} edges among {NAMED_EDGES // 5:,} names", "file", "seedlab", "pandas", "ratio")
    for title, line in NAMED_LINES.items():
        chance = random.Random(1)
        with path.open("w", encoding="utf-8", newline="") as out:
            out.write("source,target,probability\n")
            out.writelines(line.format(*edge, chance.random()) for edge in _edges(NAMED_EDGES))
        tries = [(_seconds(seedlab.load, path), _seconds(_by_pandas, path)) for _ in range(5)]
        ours, theirs = map(min, zip(*tries, strict=True))
        size = f"{path.stat().st_size / 2**20:.0f} MB"
        print_row(title, size, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.1f}×")


def growth(path: Path) -> None:
    path.write_text("a b")
    base = min((measure_command(["info", path]) for _ in range(3)), key=lambda done: done.seconds)
    print(f"Starting up takes {base.seconds:.1f} s and {base.megabytes:.0f} MB, which the table leaves out.")
    print_header("format", "edges", "cost", "with ten times as many", "time", "memory")
    for form, (write, count) in FORMS.items():
        costs = []
        for size in (count, 10 * count):
            write(path, size)
            done = min(
                (measure_command(["info", path]) for _ in range(3 if size == count else 1)),
                key=lambda run: run.seconds,
            )
            costs.append((done.seconds - base.seconds, done.megabytes - base.megabytes))
        ratios = (f"{large / small:.0f}×" for small, large in zip(*costs, strict=True))
        print_row(
            form, f"{count:,}", *(f"{seconds:.2f} s, {megabytes:.0f} MB" for seconds, megabytes in costs), *ratios
        )
    print_header("refused", "whole command", "peak memory")
    refusals = {
        "10 GB of edges in a 10 MB .gz": gzip.compress(b"a b\n" * 2_500_000) * 1_000,
        "a billion declared nodes": b"*Vertices 1000000000\n",
        "a million nested brackets": b"[" * 1_000_000,
    }
    for what, content in refusals.items():
        path.write_bytes(content)
        done = measure_command(["info", path])
        assert "limit" in done.errors
        print_row(what, f"{done.seconds:.1f} s", f"{done.megabytes:.0f} MB")


def main() -> None:
    parts = {"growth": growth, "pandas": beside_pandas}  # in this order, since a child's peak starts at our size
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as scratch:
        for name in [only] if only else parts:
            parts[name](Path(scratch) / "graph")


if __name__ == "__main__":
    main()
