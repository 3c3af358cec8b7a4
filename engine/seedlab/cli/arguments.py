"""The commands' flags. Of the engine it imports only the settings, so that help comes at once."""

import argparse
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

from seedlab.cli.launching import dashboard, engine_command
from seedlab.errors import SettingsError
from seedlab.settings.brief import BRIEF
from seedlab.settings.commands import PEOPLE, SIDE_FILES, settings_of
from seedlab.settings.declaration import REQUIRED, Setting, flag_of
from seedlab.settings.reading import READING
from seedlab.version import __version__

# What the help says of the engine. A test holds both to their sources.
STRATEGY_NAMES = (
    "asti",
    "asti-plus",
    "adaptim",
    "ateuc",
    "greedy",
    "lookahead",
    "degree",
    "degree-per-cost",
    "pagerank",
    "betweenness",
    "friends",
    "random",
    "optimal",
)
MOST_NODES = 16


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options, allow_abbrev=False)  # an abbreviation would break when a flag is added
        self.setting_groups: dict[str, Iterable[Setting]] = {}

    def parse_known_args(self, *given: Any, **named: Any) -> Any:
        """Only the command that is called gets its flags: declaring them all would take a fifth of `--help`."""
        groups, self.setting_groups = self.setting_groups, {}
        for title, settings in groups.items():
            _add_settings(self, title, settings)
        return super().parse_known_args(*given, **named)

    def error(self, message: str) -> NoReturn:
        raise SettingsError(f"{message} (see {self.prog} --help)")


def _text_reader(setting: Setting) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        try:
            return setting.several(text) if setting.many else setting.from_text(text)
        except SettingsError as error:
            raise argparse.ArgumentTypeError(str(error).rstrip(".")) from error

    return read


def _help(setting: Setting) -> str:
    parts = [setting.help]
    if setting.plural == "strategies":
        parts.append(f"From {', '.join(STRATEGY_NAMES)}, list:FILE (your own order), column:NAME (highest first)")
        parts.append("and only:NAME (those with a yes in that column);")
        parts.append("asti-plus is seedlab's own extension, for large graphs.")
    if setting.choices:
        parts.append(f"One of {', '.join(setting.choices)}.")
    if setting.many:
        parts.append("It takes a list, with commas.")
    if setting.default not in (REQUIRED, None, ()) and setting.kind is not bool:
        parts.append(f"Default: {setting.words(setting.default)[-1]}.")
    return " ".join(parts).replace("%", "%%")


def _add_settings(parser: argparse.ArgumentParser, title: str, settings: Iterable[Setting]) -> None:
    """A flag that is left out is None, which the API takes for its default."""
    group = parser.add_argument_group(title)
    for setting in settings:
        if setting.kind is not bool:
            value = setting.metavar or {int: "N", float: "X"}.get(
                setting.kind, "FILE" if setting is PEOPLE else setting.name.rpartition("_")[2].upper()
            )
            group.add_argument(setting.flag, type=_text_reader(setting), metavar=value, help=_help(setting))
            continue
        either = group.add_mutually_exclusive_group()
        either.add_argument(setting.flag, action="store_const", const=True, help=_help(setting))
        if setting.opposite:
            either.add_argument(
                flag_of(setting.opposite), dest=setting.name, action="store_const", const=False, help="The opposite."
            )


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="seedlab", description="Adaptive seed minimization. Without a command, the dashboard starts.")
    parser.add_argument("--version", action="version", version=f"seedlab {__version__}")
    parser.add_argument("--port", type=int, help="the dashboard's port (default: the first free one from 8501)")
    parser.add_argument("--host", default="localhost", help="the address to listen on (default: localhost)")
    parser.add_argument("--base-path", metavar="PATH", help="serve it below this path, as a proxy may want")
    parser.add_argument(
        "--scheduler", dest="server_scheduler", metavar="ADDRESS", help="a Dask scheduler for its sweeps"
    )
    keeping = parser.add_mutually_exclusive_group()
    keeping.add_argument(
        "--data-dir", metavar="FOLDER", help="where it keeps visitors' work (default: your data folder)"
    )
    keeping.add_argument("--no-data-dir", action="store_true", help="keep their work in memory only")
    parser.set_defaults(command=dashboard)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, function: str, summary: str) -> argparse.ArgumentParser:
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(command=engine_command(function))
        subparser.add_argument("graph", metavar="GRAPH", help="a graph file")
        subparser.add_argument("--json", action="store_true", help="print one JSON object")
        subparser.setting_groups = {
            "settings": [one for one in settings_of(name) if one.name not in BRIEF],
            "the brief (all optional)": [one for one in settings_of(name) if one.name in BRIEF],
            "reading the graph (by default as the file says)": (*SIDE_FILES, *READING.values()),
        }
        return subparser

    command("info", "info", "Show a graph's size and how it was read.")

    plan = command("plan", "plan", "Plan a campaign: whom to approach first, at what cost, and how surely.")
    for flag, about in (("--pin", "to have in the first round"), ("--exclude", "never to approach")):
        plan.add_argument(
            flag, action="append", metavar="NAME|FILE", help=f"someone {about}, or a list; repeat it for more"
        )
    plan.add_argument("--active", metavar="FILE", help="those who have adopted already; or column:NAME")
    plan.add_argument(
        "--past-seeded", metavar="FILE", help="all who were approached in a past campaign; or column:NAME"
    )
    plan.add_argument("--past-active", metavar="FILE", help="all who adopted in it. As fit, then --learned")
    plan.add_argument(
        "--out",
        action="append",
        metavar="FILE",
        help="also write .html (the report), .csv (the names), .json or .seedlab; repeat it for more",
    )
    plan.add_argument("--scheduler", metavar="ADDRESS", help="simulate on this Dask scheduler")
    plan.add_argument("--title", default="", help="the report's title")

    run = command("run", "run", "Run one strategy on one realization.")
    run.add_argument("--out", metavar="FILE", help="also save it, as .seedlab, .html, .csv, .json or .graphml")
    run.add_argument("--live-edges", metavar="FILE", help="replay the realization given as 'u v' lines")

    compare = command("compare", "compare", "Compare strategies on shared realizations.")
    compare.add_argument("--out", metavar="FILE.seedlab", help="save each run as it finishes; the same command resumes")
    compare.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")

    advise = command("next", "next_seeds", "Advise whom to seed next in a real campaign.")
    advise.add_argument("--active", metavar="FILE", help="those who have adopted, one a line")
    advise.add_argument("--exclude", metavar="FILE", help="those who cannot be seeded, one a line")
    advise.add_argument("--seeded", metavar="FILE", help="all who were approached so far; the advice learns from it")
    advise.add_argument("--elapsed", type=int, metavar="N", help="the rounds which that took; --rounds are those left")

    for one in (plan, advise):
        one.add_argument("--chances", metavar="FILE.csv", help="write everyone's chance of adopting in the next round")
        one.add_argument(
            "--field-sheet", metavar="FILE.csv", help="write the names as a sheet to fill in and bring back"
        )

    score = command("score", "score", "Estimate the reach of a list of seeds.")
    score.add_argument("--seeds", metavar="FILE", required=True, help="those to seed, one a line; or column:NAME")

    fit = command("fit", "fit", "Learn from a past campaign, and check what was learned.")
    fit.add_argument("--seeded", metavar="FILE", help="all who were approached; or column:NAME")
    fit.add_argument("--active", metavar="FILE", help="all who adopted, seeds too; or column:NAME")
    fit.add_argument("--out", metavar="FILE", help="also write .seedlab (for --learned), .html, .csv (draws) or .json")

    interview = command("interview", "interview", "Say whom to ask for their ties next, and what that is worth.")
    interview.add_argument("--out", metavar="FILE.csv", help="write them as a sheet to fill in, for --answers")

    command("exact", "exact", f"Compute the optimum of a graph of at most {MOST_NODES} nodes.")

    export = subparsers.add_parser("export", help="Turn saved work into a report, CSV, JSON or GraphML.")
    export.add_argument("saved", metavar="FILE.seedlab")
    export.add_argument("target", metavar="OUT", help="a name that ends in .html, .csv, .json or .graphml")
    export.add_argument("--title", default="", help="the report's title")
    export.set_defaults(command=engine_command("export"))
    return parser
