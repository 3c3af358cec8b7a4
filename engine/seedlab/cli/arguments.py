"""The commands' flags."""

import argparse
from collections.abc import Callable
from typing import Any, NoReturn

from seedlab.cli import commands, serve
from seedlab.enumeration import MOST_NODES
from seedlab.errors import SettingsError
from seedlab.live import FORECAST_RUNS
from seedlab.readers.options import FORMATS
from seedlab.strategies import STRATEGIES
from seedlab.version import __version__


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options, allow_abbrev=False)  # an abbreviation would break when a flag is added

    def error(self, message: str) -> NoReturn:
        raise SettingsError(f"{message} (see {self.prog} --help)")


def _list_of(kind: Callable[[str], Any]) -> Callable[[str], list[Any]]:
    def parse(text: str) -> list[Any]:
        return [kind(part) for part in text.split(",")]

    parse.__name__ = f"{kind.__name__} list"
    return parse


def _add_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    group = parser.add_argument_group("reading the graph (by default as the file says)")
    direction = group.add_mutually_exclusive_group()
    direction.add_argument("--directed", action="store_const", const=True, help="each edge is one arc")
    direction.add_argument("--undirected", dest="directed", action="store_const", const=False, help="each is two")
    group.add_argument("--reverse", action="store_const", const=True, help="turn every arc round")
    group.add_argument("--probabilities", metavar="P", help="wc, file, scaled, trivalency, or a number such as 0.1")
    group.add_argument("--rescale", action="store_const", const=True, help="scale in-weights that sum past 1 down to 1")
    group.add_argument("--format", metavar="F", help=", ".join(FORMATS))
    group.add_argument("--sheet", metavar="S", help="a workbook's sheet, or a file in a zip")
    group.add_argument("--header", action=argparse.BooleanOptionalAction, help="whether the first row is a header")
    for role in ("source", "target", "weight"):
        group.add_argument(f"--{role}-column", metavar="C", help="a name, or a number from 1")
    group.add_argument("--delimiter", metavar="D", help="comma, semicolon, tab, space, bar, or a character")
    group.add_argument("--encoding", metavar="E", help="such as utf-8 or cp1251")


def _add_settings(parser: argparse.ArgumentParser, *, lists: bool = False) -> "argparse._ArgumentGroup":
    group = parser.add_argument_group("settings (the first four take lists, such as 1,2,4)" if lists else "settings")
    group.add_argument("--eta", required=True, help="the nodes to reach: a count, or a percentage such as 10%%")
    group.add_argument("--model", default="ic", help="ic or lt (default: ic)")
    group.add_argument("--epsilon", type=_list_of(float) if lists else float, default=0.5, help="default: 0.5")
    group.add_argument("--batch", type=_list_of(int) if lists else int, default=1, help="seeds a round (default: 1)")
    group.add_argument("--rng-seed", type=int, default=0, metavar="N", help="the random seed (default: 0)")
    group.add_argument("--threads", type=int, metavar="N", help="changes no result (default: every core, up to 16)")
    return group


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="seedlab", description="Adaptive seed minimization. Without a command, the dashboard starts.")
    parser.add_argument("--version", action="version", version=f"seedlab {__version__}")
    parser.add_argument("--port", type=int, help="the dashboard's port (default: the first free one from 8501)")
    parser.add_argument("--host", default="localhost", help="the address to listen on (default: localhost)")
    parser.add_argument(
        "--scheduler", dest="server_scheduler", metavar="ADDRESS", help="a Dask scheduler for its sweeps"
    )
    parser.set_defaults(command=serve.serve)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    names = ", ".join(STRATEGIES).replace("asti-plus", "asti-plus (seedlab's own extension, for large graphs)")

    def command(name: str, action: Callable[[argparse.Namespace], None], summary: str) -> argparse.ArgumentParser:
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(command=action)
        _add_graph(subparser)
        return subparser

    command("info", commands.info, "Show a graph's size and how it was read.")

    run = command("run", commands.run, "Run one strategy on one realization.")
    settings = _add_settings(run)
    settings.add_argument("--strategy", default="asti", help=f"{names} (default: asti)")
    run.add_argument("--out", metavar="FILE", help="also save it, as .seedlab, .csv, .json or .graphml")
    world = run.add_mutually_exclusive_group()
    world.add_argument("--realization", type=int, default=0, metavar="N", help="which realization (default: 0)")
    world.add_argument("--live-edges", metavar="FILE", help="replay the realization given as 'u v' lines")

    compare = command("compare", commands.compare, "Compare strategies on shared realizations.")
    compare.add_argument("--strategies", default="asti,adaptim,ateuc", help=f"of {names}; the first is the baseline")
    _add_settings(compare, lists=True).add_argument(
        "--realizations", type=int, default=20, metavar="N", help="default: 20"
    )
    compare.add_argument("--out", metavar="FILE.seedlab", help="save each run as it finishes; the same command resumes")
    compare.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")

    advise = command("next", commands.next_seeds, "Advise whom to seed next in a real campaign.")
    _add_settings(advise).add_argument("--strategy", default="asti-plus", help="an adaptive one (default: asti-plus)")
    advise.add_argument("--active", metavar="FILE", default=(), help="those who have adopted, one a line")
    advise.add_argument("--exclude", metavar="FILE", default=(), help="those who cannot be seeded, one a line")
    advise.add_argument(
        "--forecast", type=int, default=FORECAST_RUNS, metavar="N", help="campaigns to simulate; 0 for none"
    )

    exact = command("exact", commands.exact, f"Compute the optimum of a graph of at most {MOST_NODES} nodes.")
    _add_settings(exact).add_argument("--strategies", default="", help="also show how far these are from it")

    export = subparsers.add_parser("export", help="Turn saved work into CSV, JSON or GraphML.")
    export.add_argument("saved", metavar="FILE.seedlab")
    export.add_argument("target", metavar="OUT", help="a name that ends in .csv, .json or .graphml")
    export.set_defaults(command=commands.export)
    return parser
