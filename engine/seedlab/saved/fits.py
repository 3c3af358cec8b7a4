"""A fit as one fact of a saved file, and back. Only its notes can name a person."""

import base64
from dataclasses import asdict, astuple
from typing import Any

import numpy as np

from seedlab.diffusion.brief import MOST_GROUPS
from seedlab.diffusion.groups import SKETCH_SIZE, Groups
from seedlab.diffusion.models import model_named
from seedlab.diffusion.posterior import ACCEPT, EFFECTS, OUTSIDE, SPREAD, STRENGTH, Posterior
from seedlab.learning.fit import PARAMETERS, Fit, Past
from seedlab.learning.likeness import Shape
from seedlab.learning.second_friend import FINDINGS
from seedlab.learning.verdict import FEWEST_GROUPS, Check, HeldOut
from seedlab.runtime.arrays import Array
from seedlab.runtime.ranges import Range
from seedlab.saved.database import require
from seedlab.saved.values import as_chance, as_count, as_number, as_text, read_range
from seedlab.settings.campaign import MOST_STRENGTH
from seedlab.settings.checks import one_of

_RANGES = ("strength", "outside", "accept", "wins_over")
_MIXING = ("ess", "r_hat")
_MOST_EFFECT = 50
_OLD_DRAWS = 1000


def _packed(array: Array, kind: str) -> str:
    return base64.b64encode(array.astype(kind).tobytes()).decode()


def fit_fact(fit: Fit | None) -> dict[str, Any] | None:
    if fit is None:
        return None
    groups = fit.posterior.groups
    return {
        **{name: asdict(getattr(fit, name)) for name in _RANGES},
        "cautions": fit.cautions,
        "notes": fit.notes,
        "ess": fit.ess,
        "r_hat": fit.r_hat,
        "past": fit.past and asdict(fit.past),
        "model": fit.posterior.model,
        "draws": _packed(fit.posterior.draws, "<f4"),
        "groups": {"column": groups.column, "names": groups.names, "sketches": _packed(groups.sketches, "<u2")},
    }


def _read_posterior(fields: dict[str, Any]) -> Posterior:
    about = fields["groups"]
    names, column = tuple(map(as_text, about["names"])), about["column"] and as_text(about["column"])
    require(0 < len(names) <= MOST_GROUPS, "its groups do not add up")
    sketches = np.frombuffer(base64.b64decode(about["sketches"]), "<u2").reshape(len(names), SKETCH_SIZE)
    draws = np.frombuffer(base64.b64decode(fields["draws"]), "<f4").reshape(-1, EFFECTS + len(names))
    shares, strengths = draws[:, [OUTSIDE, ACCEPT]], draws[:, STRENGTH]
    sound = ((shares >= 0) & (shares <= 1)).all() and ((strengths > 0) & (strengths <= MOST_STRENGTH)).all()
    require(len(draws) and sound and (np.abs(draws[:, SPREAD:]) <= _MOST_EFFECT).all(), "a draw is out of range")
    return Posterior(model_named(as_text(fields["model"])).name, draws, Groups(column or None, names, sketches))


def _from_ranges(model: str, *ranges: Range) -> Posterior:
    """Version 2 kept no draws. Its plans spread each estimate as a log-normal on each side of its median, as here."""
    from scipy.special import ndtri  # slow to import

    draws = np.zeros((_OLD_DRAWS, EFFECTS + 1), np.float32)
    for column, (found, prime) in enumerate(zip(ranges, (5, 2, 3), strict=True)):
        deviations = ndtri((0.5 + np.arange(_OLD_DRAWS) * (prime**0.5 - 1) / 2) % 1) / ndtri(0.95)
        low, median, high = np.maximum(astuple(found), 1e-9)
        values = median * (np.where(deviations > 0, high, low) / median) ** np.abs(deviations)
        draws[:, column] = values.clip(1e-9, MOST_STRENGTH if column == STRENGTH else 1)
    return Posterior(model, draws, Groups(None, ("everyone",), np.zeros((1, SKETCH_SIZE), np.uint16)))


def _read_check(fields: dict[str, Any]) -> Check:
    shares = ("real", "low", "mean", "high", "without_network")
    groups = tuple(
        HeldOut(
            as_text(one["name"]),
            as_count(one["size"]),
            *(as_number(one[share]) for share in shares),
            auc=as_chance(one["auc"]),
        )
        for one in fields["groups"]
    )
    require(FEWEST_GROUPS <= len(groups) <= MOST_GROUPS, "its check does not add up")
    return Check(groups, read_range(fields["placebo"]), read_range(fields["strength"]))


def _read_past(fields: dict[str, Any]) -> Past:
    people, approached, adopters = (as_count(fields[name]) for name in ("people", "approached", "adopters"))
    degree, neighbours, weight = (as_number(fields["shape"][name]) for name in ("degree", "neighbour_degree", "weight"))
    return Past(
        *(people, approached, adopters, Shape(degree, neighbours, weight, as_text(fields["shape"]["scheme"]))),
        *(read_range(fields["credited"]), read_range(fields["by_choice"])),
        check=_read_check(fields["check"]) if fields["check"] else None,
        unchecked=as_text(fields["unchecked"]),
        second_friend=one_of("A finding", FINDINGS)(fields.get("second_friend", "unknown")),
    )


def read_fit(fields: dict[str, Any] | None, model: str = "") -> Fit | None:
    """`model` is that of the work, which version 2 takes for the fit's."""
    if not fields:
        return None
    strength, outside, accept, people = (read_range(fields[name]) for name in _RANGES)
    require(0 < strength.low <= strength.median <= strength.high <= MOST_STRENGTH, "its strength is out of range")
    posterior = _read_posterior(fields) if "draws" in fields else _from_ranges(model, strength, outside, accept)
    cautions, notes = (tuple(map(as_text, fields.get(name, ()))) for name in ("cautions", "notes"))
    ess, r_hat = ({name: as_number(fields[part][name]) for name in PARAMETERS if fields.get(part)} for part in _MIXING)
    past = _read_past(fields["past"]) if fields.get("past") else None
    return Fit(strength, outside, accept, people, posterior, cautions, notes, ess, r_hat, past)
