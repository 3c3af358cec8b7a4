"""Which settings each command takes."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from seedlab.settings.brief import column
from seedlab.settings.campaign import MOST_STRENGTH, SETTINGS, takes_needs
from seedlab.settings.checks import positive, switch, whole
from seedlab.settings.declaration import Setting


class _Unchosen(str):
    """A default that can be told from the same text, given on purpose."""


MOST_THREADS = 256
THREADS = Setting(
    "threads",
    int | None,
    None,
    "Threads",
    "By default every core, up to 16. It changes no result.",
    whole("The thread count", 1, MOST_THREADS),
)
REALIZATIONS = Setting(
    "realizations",
    int,
    20,
    "Realizations",
    "Rolls of the dice, shared by all.",
    whole("The number of realizations", 1),
    step=10,
)
FORECAST = Setting(
    "forecast",
    int,
    200,
    "Forecast",
    "Campaigns to simulate; 0 for none.",
    whole("The number of simulations", 0, 10_000),
)
RIVALS = replace(
    SETTINGS["strategy"],
    name="strategies",
    default=("asti", "adaptim", "ateuc"),
    title="Strategies",
    help="The first is the baseline.",
    many=True,
)
PEOPLE = Setting(  # it names a file, so it is no reading option: those go into links
    "people", Any, None, "People", "A table with a row for each person: a label, then attributes."
)
SURVEYED = Setting(
    "surveyed",
    Any,
    None,
    "Who was surveyed",
    "Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.",
    metavar="LIST",
)
ANSWERS = Setting("answers", Any, None, "Answers", "A filled interview sheet, to add to the survey.", metavar="FILE")
SIDE_FILES = PEOPLE, SURVEYED, ANSWERS
COUNT = Setting("count", int, 100, "Interviews", "How many people to ask next.", whole("The count", 1), step=10)
WINS_OVER = Setting(  # the API turns it into a strength
    "wins_over",
    float | None,
    None,
    "Others won over",
    "The strength in people's terms: how many others a typical adopter wins over.",
    positive("The number of others won over", MOST_STRENGTH),
    step=0.1,
)
DATES = Setting(
    "dates",
    str | None,
    None,
    "When they adopted",
    "The column with each adopter's date, or a number such as a round.",
    column,
    metavar="COLUMN",
)
CHECK = Setting(
    "check",
    bool,
    True,
    "Check the fit",
    "Predict groups that it has not seen, and fit a shuffled copy. It takes six more fits.",
    switch("check"),
    opposite="no_check",
)
ADVISER = replace(
    SETTINGS["strategy"],
    default=_Unchosen("asti-plus"),
    help="An adaptive one; under complex contagion, lookahead by default.",
)
UNSURVEYED_RIVALS = ("friends", "random")  # they need no survey
PLAN_RIVALS = ("degree", "pagerank", "random", "degree-per-cost")

_OWN = {
    "run": (WINS_OVER, THREADS),
    "compare": (WINS_OVER, RIVALS, REALIZATIONS, THREADS),
    "next": (WINS_OVER, ADVISER, FORECAST, THREADS),
    "exact": (WINS_OVER, replace(RIVALS, default=(), help="Also show how far these are from it."), THREADS),
    "score": (WINS_OVER, THREADS),
    "fit": (DATES, CHECK, THREADS),
    "interview": (WINS_OVER, COUNT, THREADS),
    "plan": (
        WINS_OVER,
        replace(RIVALS, default=(), help="Compare it with these too, besides the usual rules of thumb."),
        replace(FORECAST, help="The most campaigns to judge it on; 0 for the names alone."),
        THREADS,
    ),
}


def adviser_for(model: str) -> str:
    """The strategy of plans and of advice."""
    return "lookahead" if takes_needs(model) else "asti-plus"


def plan_rivals(cost: str | None) -> tuple[str, ...]:
    """Without costs, the last would be the first again."""
    return PLAN_RIVALS if cost else PLAN_RIVALS[:-1]


def usual_rivals(models: Iterable[str], surveyed: bool) -> tuple[str, ...]:
    rivals = ("lookahead", "degree", "asti") if takes_needs(*map(str.lower, models)) else RIVALS.default
    return (rivals[0], *UNSURVEYED_RIVALS) if surveyed else rivals


def settings_of(command: str) -> list[Setting]:
    """All but the reading options, which every command takes."""
    shared = [setting for setting in SETTINGS.values() if command in setting.commands]
    if command == "interview":  # its worth is judged by a plan's brief, apart from the rounds
        shared = [one for one in settings_of("plan") if one.name in SETTINGS.keys() - {"rounds", "confidence", "batch"}]
    if command == "compare":
        shared = [replace(setting, many=bool(setting.plural)) for setting in shared]
    return [*shared, *_OWN.get(command, ())]


LIVE_SETTINGS = sorted(
    (one for one in settings_of("next") if one.name in SETTINGS), key=lambda one: list(SETTINGS).index(one.name)
)
