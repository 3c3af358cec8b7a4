"""What the names of columns and attributes usually mean."""

import re

_ROLES = (
    ("source from src origin start tail sender follower citing parent influencer giver ego von quelle", "source"),
    (
        "target to dst dest destination tgt end head receiver recipient followee followed following cited child "
        "influenced influencee taker alter nach ziel",
        "target",
    ),
)
_ROLE_OF = {word: role for words, role in _ROLES for word in words.split()}
_PLAINEST = ("source", "target", "from", "to", "src", "dst")
_FILLER = re.compile(r"nodes?|vertex|ids?|names?|labels?|user|person|account|key|number|no")
_PROBABILITY = re.compile(r"p|pp|pr|puv|probs?|proba\w*|likelihood|chance|wahrscheinlichkeit")
_TIME = re.compile(r"time|times?tamps?|ts|t|dates?|datetime|unixts|unixtime|epoch|year|month|day|created|since|when")
_COUNT = re.compile(r"counts?|n|num|freq|frequency|times|messages|calls|emails|retweets|mentions|interactions")
_WEIGHT = re.compile(r"weights?|w|wt|values?|strength|influence|gewicht")
_IDENTIFIER = re.compile(r"ids?|index|key|row|no|unnamed|label|type|kind|colou?r")


def words(name: str) -> list[str]:
    """'FromNodeId' and 'from_node_id' both give from, node, id."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).lower())


def _role(name: str) -> tuple[str, int] | None:
    """'source' or 'target', and a rank: lower for a plainer name."""
    parts = words(name)
    core = [part for part in parts if not _FILLER.fullmatch(part)]
    if len(core) != 1:
        return None
    word = core[0] if core[0] in _ROLE_OF else re.sub(r"(node)?(id)?$", "", core[0])
    return (_ROLE_OF[word], len(parts) + 10 * (word not in _PLAINEST)) if word in _ROLE_OF else None


def end_columns(names: list[str]) -> tuple[int, int] | None:
    """The columns that are named as source and as target."""
    best: dict[str, tuple[int, int]] = {}
    for column, name in enumerate(names):
        if role := _role(name):
            best[role[0]] = min(best.get(role[0], (99, 0)), (role[1], column))
    return (best["source"][1], best["target"][1]) if len(best) == 2 else None


def lone_end(names: list[str]) -> str | None:
    """'source' or 'target' if a column is plainly named so and none is named as the other."""
    roles = {role[0] for name in names if (role := _role(name)) and role[1] < 10}
    return roles.pop() if len(roles) == 1 and not end_columns(names) else None


def is_plain_end(name: str) -> bool:
    role = _role(name)
    return role is not None and role[1] < 10


def twin_columns(names: list[str]) -> tuple[int, int] | None:
    """Neighbouring columns named like node1 and node2, or user_a and user_b."""
    for column in range(len(names) - 1):
        left, right = words(names[column]), words(names[column + 1])
        differences = [pair for pair in zip(left, right, strict=False) if pair[0] != pair[1]]
        twins = len(left) == len(right) > 1 and differences in ([("1", "2")], [("a", "b")])
        if (twins and any(len(word) > 1 for word in left)) or (left, right) in ((["u"], ["v"]), (["i"], ["j"])):
            return column, column + 1
    return None


def meaning(name: str) -> str:
    """'probability', 'time', 'count', 'weight', 'identifier', or '' when the name does not say."""
    parts = words(name)
    kinds = {
        "probability": _PROBABILITY,
        "time": _TIME,
        "count": _COUNT,
        "weight": _WEIGHT,
        "identifier": _IDENTIFIER,
    }
    if parts[:2] == ["p", "value"]:
        return "identifier"  # a significance level is no chance of influence
    for kind, pattern in kinds.items():
        if any(pattern.fullmatch(part) for part in parts if len(part) > 1 or part == parts[0]):
            return kind
    return ""


def says_percent(name: str) -> bool:
    return "%" in name or bool({"percent", "percentage", "pct"} & set(words(name)))
