"""What a user can choose, each declared once. It imports only the errors, so it loads at once."""

from seedlab.settings.amounts import amount
from seedlab.settings.brief import BRIEF
from seedlab.settings.campaign import MODELS, SETTINGS, Settings, short_title, takes_needs
from seedlab.settings.commands import (
    ADVISER,
    COUNT,
    FORECAST,
    LIVE_SETTINGS,
    PEOPLE,
    PLAN_RIVALS,
    REALIZATIONS,
    RIVALS,
    SIDE_FILES,
    UNSURVEYED_RIVALS,
    WINS_OVER,
    adviser_for,
    plan_rivals,
    settings_of,
    usual_rivals,
)
from seedlab.settings.declaration import Setting
from seedlab.settings.eta import NO_TARGET, resolve_eta
from seedlab.settings.needs import USUAL_NEED
from seedlab.settings.own_strategies import UNNAMED_LIST, OwnList, lists_among
from seedlab.settings.reading import READING, RESPONDENTS, ReadOptions

__all__ = [
    "ADVISER",
    "BRIEF",
    "COUNT",
    "FORECAST",
    "LIVE_SETTINGS",
    "MODELS",
    "NO_TARGET",
    "PEOPLE",
    "PLAN_RIVALS",
    "READING",
    "REALIZATIONS",
    "RESPONDENTS",
    "RIVALS",
    "SETTINGS",
    "SIDE_FILES",
    "UNNAMED_LIST",
    "UNSURVEYED_RIVALS",
    "USUAL_NEED",
    "WINS_OVER",
    "OwnList",
    "ReadOptions",
    "Setting",
    "Settings",
    "adviser_for",
    "amount",
    "lists_among",
    "plan_rivals",
    "resolve_eta",
    "settings_of",
    "short_title",
    "takes_needs",
    "usual_rivals",
]
