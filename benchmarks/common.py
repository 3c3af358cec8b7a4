"""What the benchmarks share."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import seedlab

FILES = {"NetHEPT": "nethept.txt", "Epinions": "epinions.txt.gz", "Congress": "congress.edgelist"}


def data_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help=f"the folder that holds {', '.join(FILES.values())}")
    return parser


@cache
def public_graph(folder: Path, name: str, probabilities: str | float = "wc", rescale: bool = False) -> seedlab.Graph:
    return seedlab.load(folder / FILES[name], probabilities=probabilities, rescale=rescale)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


@dataclass(frozen=True)
class Measured:
    output: str
    errors: str
    seconds: float
    megabytes: float


def measure_command(arguments: Sequence[object]) -> Measured:
    """Wall time and peak memory of one `seedlab` process (Linux). The peak starts at this process's own size."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "seedlab", *map(str, arguments)], stdout=output, stderr=errors
        )
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        output.seek(0)
        errors.seek(0)
        return Measured(output.read(), errors.read(), seconds, usage.ru_maxrss / 1024)
