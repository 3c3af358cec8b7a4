"""What a change on the Graph page means for the reading options."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from seedlab.readers import Preview
from seedlab.settings import ReadOptions

_COLUMN_OPTIONS = ("source_column", "target_column", "weight_column", "within")
_RENAMING = {"sheet", "header", "delimiter", "encoding", "format"}  # the columns may have other names after these


def corrected(options: ReadOptions, changes: Mapping[str, Any]) -> ReadOptions:
    forgotten = dict.fromkeys(_COLUMN_OPTIONS) if _RENAMING & changes.keys() else {}
    return replace(options, **{**forgotten, **changes})


def with_role(preview: Preview, column: int, role: str) -> dict[str, Any]:
    """The options that give a column this role. Only targets can be several, so another role changes hands."""
    roles: dict[int, str] = dict(preview.roles)
    earlier = roles.get(column, "attribute")
    holders = [at for at, held in roles.items() if held == role and at != column]
    needed = earlier == "source" or (earlier == "target" and list(roles.values()).count("target") == 1)
    if holders and role != "attribute" and (role != "target" or needed):
        roles[holders[0]] = earlier if needed else "attribute"
    roles[column] = role

    def named(wanted: str) -> list[str | int]:
        titles = preview.columns
        own = {at: title for at, title in enumerate(titles) if title and titles.count(title) == 1 and "," not in title}
        return [own.get(at, at + 1) for at in sorted(roles) if roles[at] == wanted]

    targets = named("target")
    return {
        "source_column": next(iter(named("source")), None),
        "target_column": tuple(targets) if len(targets) > 1 else next(iter(targets), None),
        "weight_column": next(iter(named("value")), "none"),
        "within": next(iter(named("within")), None),
    }
