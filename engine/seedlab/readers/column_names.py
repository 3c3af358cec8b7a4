"""What the names of columns, attributes and sheets usually mean."""

import itertools
import re

_PARTNERS = (
    "source target, from to, src dst, src dest, src tgt, source destination, origin destination, start end, tail head, "
    "sender receiver, sender recipient, follower followee, follower followed, follower following, citing cited, "
    "parent child, influencer influenced, influencer influencee, giver taker, ego alter, caller callee, who whom, "
    "caller called, nominator nominee, lender borrower, "
    "von nach, quelle ziel, absender empfänger, origen destino, source cible, кто кому"
)
_PAIRS = [tuple(pair.split()) for pair in _PARTNERS.split(", ")]
_TWINS = [("1", "2"), ("a", "b"), ("primary", "secondary")]
_ROLE_OF = {word: role for pair in _PAIRS for word, role in zip(pair, ("source", "target"), strict=True)}
_COLUMN_WORDS = re.compile(
    r"(name|node|user|person|friend|contact|employee|manager|colleague|student|member|author|coauthor|actor|"
    r"account|customer|referrer|respondent|neighbou?r|id|label)s?"
)
_PLAINEST = ("source", "target", "from", "to", "src", "dst")
_FILLER = re.compile(r"nodes?|vertex|ids?|names?|labels?|user|person|account|key|number|no")
_PROBABILITY = re.compile(r"p|pp|pr|puv|probs?|proba\w*|likelihood|chance|wahrscheinlichkeit")
_TIME = re.compile(
    r"time|times?tamps?|ts|t|dates?|datetime|unixts|unixtime|epoch|year|month|day|created|since|when|"
    r"onset|terminus|week|wave|hour|minute|duration"
)
_COUNT = re.compile(r"counts?|n|num|freq|frequency|times|messages|calls|emails|retweets|mentions|interactions")
_WEIGHT = re.compile(r"weights?|w|wt|values?|strength|influence|gewicht|sign|rating|closeness|intensity")
_IDENTIFIER = re.compile(
    r"ids?|index|key|row|no|unnamed|label|type|kind|colou?r|layer|distance|dist|km|diff|difference|lag|lat|lon|reciprocal|reciprocated|mutual|same"
)
_RELATION = re.compile(
    r"friend\w*|bff?|fr|buddy|alters?|advi[cs]\w+|nom|nomin\w+|named|picks?|choices?|chosen|contacts?|neighbou?rs?|"
    r"colleagues?|partners?|peers?|ties?|links?|net|knows?|talks?|trusts?|discuss\w*|helps?|likes?|follows?|targets?|"
    r"manager|mgr|boss|supervisor|reports?|mentor|sponsor|refer\w+|recruit\w+|invite[dr]|parent|retweet\w*|reply|"
    r"connect\w+|edge|collab\w+|freunde?|amig[oa]s?|amie?s?|друг"
)
_PLAIN_TIE = re.compile(r"tied?|edge|link(ed)?|connected|knows")
_THING = re.compile(
    r"movie|film|item|product|event|book|paper|club|project|tag|song|course|venue|board|organi[sz]ation"
)
_NEGATIVE = re.compile(
    r"dislikes?|disliked|enem(y|ies)|foes?|avoids?|least|rivals?|conflicts?|bull(y|ies)|distrusts?|not|"
    r"interviewer|enumerator"
)
_PLACE = re.compile(
    r"school|sch|village|vill|class|classroom|city|town|site|community|commun|cluster|cohort|district|region|group|"
    r"schule|klasse|escuela|école"
)
_TRAIT = re.compile(r"age|grade|sex|gender|race|income|salary|fee|cost|score|size|height|religion|caste|degree|rank")
_KIND = re.compile(r"type|kind|category|status")
_DETAIL = re.compile(
    r"team|department|dept|country|company|organi[sz]ation|role|title|phone|mobile|e?mail|address|notes?|comments?|"
    r"remarks?|name|birth|birthday|surname|firstname|lastname"
)
_ID = re.compile(r"(?!paid)(\w{0,2}|case|subject|household|user|person|member)id|names?|label|e?mail|username|handle")
_OCCASION = re.compile(r"event|visit|instance|instrument|wave|timestamp")
_ORDINAL = re.compile(r"\d+|first|second|third|fourth|fifth|one|two|three|four|five|st|nd|rd|th")
_ANY_NODE = re.compile(r"node|vertex|v|n|id|user|person|actor|author|player|member|name|protein|gene|account")
_NAME_HEADING = re.compile(
    r"((your|full|user|screen|node|person|participant|household|student|pupil|respondent|staff|employee)[ _]?)?"
    r"(names?|label|id)|nodes?|person|people|user|who|seeds?|adopters?|participant|respondent|ego|student|pupil",
    re.IGNORECASE,
)
ROW_NUMBERS = (["id"], ["index"], ["edge", "id"])


def words(name: str) -> list[str]:
    """'FromNodeId' and 'from_node_id' both give from, node, id."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).lower())


def _core(name: str) -> str:
    """'from' for FromNodeId."""
    core = [part for part in words(name) if not _FILLER.fullmatch(part)]
    if len(core) != 1:
        return ""
    return core[0] if core[0] in _ROLE_OF else re.sub(r"(node)?(id)?$", "", core[0])


def _role(name: str) -> tuple[str, int] | None:
    """'source' or 'target', and a rank: lower for a plainer name."""
    word = _core(name)
    return (_ROLE_OF[word], len(words(name)) + 10 * (word not in _PLAINEST)) if word in _ROLE_OF else None


def end_columns(names: list[str]) -> tuple[int, int] | None:
    """The columns that are named as source and as target. From goes with to, even if there is a source too."""
    roles = {column: role for column, name in enumerate(names[:200]) if (role := _role(name))}
    ranked = [
        (
            (_core(names[one]), _core(names[other])) not in _PAIRS,
            len(words(names[one])) + len(words(names[other])),
            roles[one][1] + roles[other][1],
            one,
            other,
        )
        for one in roles
        for other in roles
        if (roles[one][0], roles[other][0]) == ("source", "target")
    ]
    return min(ranked)[3:] if ranked else None


def names_columns(cells: list[str]) -> bool:
    """Whether these are words such as name and friend, which head columns more often than they label nodes."""
    return len(cells) > 1 and all(words(text) and all(map(_COLUMN_WORDS.fullmatch, words(text))) for text in cells[:2])


def lone_end(names: list[str]) -> str | None:
    """'source' or 'target' if a column is plainly named so and none is named as the other."""
    roles = {role[0] for name in names if (role := _role(name)) and role[1] < 10}
    return roles.pop() if len(roles) == 1 and not end_columns(names) else None


def is_plain_end(name: str) -> bool:
    role = _role(name)
    return role is not None and role[1] < 10


def twin_columns(names: list[str]) -> tuple[int, int] | None:
    """Columns named like node1 and node2, or user_a and user_b."""
    for (column, left), (other, right) in itertools.combinations(enumerate(map(words, names[:30])), 2):
        differences = [pair for pair in zip(left, right, strict=False) if pair[0] != pair[1]]
        twins = len(left) == len(right) > 1 and len(differences) == 1 and differences[0] in _TWINS
        if (twins and any(len(word) > 1 for word in left)) or (left, right) in ((["u"], ["v"]), (["i"], ["j"])):
            return column, other
    return None


def paired_columns(names: list[str]) -> list[tuple[int, int]]:
    """Columns whose names differ as source does from target, whatever else they say."""
    pairs = []
    for (column, left), (other, right) in itertools.permutations(enumerate(map(words, names[:30])), 2):
        differences = [pair for pair in zip(left, right, strict=False) if pair[0] != pair[1]]
        if len(left) == len(right) and len(differences) == 1 and differences[0] in _PAIRS:
            pairs.append((column, other))
    return pairs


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


def _has(pattern: re.Pattern[str], name: str) -> bool:
    return any(map(pattern.fullmatch, words(name)))


def _is_only(pattern: re.Pattern[str], name: str) -> bool:
    core = [part for part in words(name) if part not in ("id", "code", "no", "number", "name") and not part.isdecimal()]
    return bool(core) and bool(pattern.fullmatch(core[-1].removesuffix("id") or core[-1]))


def is_relation(name: str) -> bool:
    """Such as friend, advice or reports to."""
    return _has(_RELATION, name) or (words(name)[:1] in (["who"], ["whom"]) and name.endswith("?"))


def is_plain_tie(name: str) -> bool:
    """Unlike best friend, which may only describe a tie."""
    return _is_only(_PLAIN_TIE, name) or (len(words(name)) == 1 and is_relation(name))


def is_thing(name: str) -> bool:
    return _is_only(_THING, name)


def is_negative(name: str) -> bool:
    return _has(_NEGATIVE, name)


def is_place(name: str) -> bool:
    """Such as school or village, within which people are often numbered."""
    return _is_only(_PLACE, name) and not is_relation(name)


def is_trait(name: str) -> bool:
    return _is_only(_TRAIT, name)


def is_about_something_else(name: str) -> bool:
    """A figure, a trait, a place or a kind, whose numbers are nobody's id."""
    figure = meaning(name) in ("probability", "weight", "count", "time")
    return figure or is_trait(name) or is_place(name) or _is_only(_KIND, name)


def is_detail(name: str) -> bool:
    """Whether it tells who someone is or how to reach them, and so not what they did."""
    return is_trait(name) or is_place(name) or _is_only(_DETAIL, name) or _ends_as_an_id(name)


def is_occasion(name: str) -> bool:
    """Such as REDCap's event, for each of which a person has a row."""
    return _has(_OCCASION, name) or words(name) in (["date"], ["time"], ["year"], ["month"], ["round"])


def has_own_ids(name: str) -> bool:
    """A place, or the respondent whose personal network the row belongs to."""
    return is_place(name) or (bool({"ego", "respondent"} & set(words(name))) and not is_about_something_else(name))


def is_any_node(name: str) -> bool:
    return bool(_ANY_NODE.fullmatch(stem(name)))


def is_name_heading(name: str) -> bool:
    return bool(_NAME_HEADING.fullmatch(name))


def _ends_as_an_id(name: str) -> bool:
    return any(map(_ID.fullmatch, words(name)[-1:])) and not re.fullmatch("[A-Z][a-z]+id", name)  # Reid is a name


def heads_people(name: str) -> bool:
    """A name heading, or a looser one such as Contact ID, hhid or What is your name?"""
    plain = bool(words(name)) and all(map(_COLUMN_WORDS.fullmatch, words(name)))
    return is_name_heading(name) or ((plain or _ends_as_an_id(name)) and not is_place(name))


def is_heading(name: str) -> bool:
    """Whether this heads a column more often than it labels a node."""
    return is_name_heading(name) or is_relation(name) or is_place(name) or is_trait(name) or name.endswith("?")


def may_be_a_spell(name: str) -> bool:
    """Start and End are times as often as they are nodes."""
    return words(name) == ["start"]


def stem(name: str) -> str:
    """What Friend 1, friend_b and Second friend have in common. Q5_1 keeps the number of its question."""
    parts = words(name)
    counting = [at for at, part in enumerate(parts) if _ORDINAL.fullmatch(part) or (at and part in set("abcde"))]
    kept = counting[:1] if parts[:1] == ["q"] else []
    return " ".join(part for at, part in enumerate(parts) if at in kept or at not in counting)


def share_a_word(one: str, other: str) -> bool:
    return bool(set(words(one)) & set(words(other)))


def says_percent(name: str) -> bool:
    return "%" in name or bool({"percent", "percentage", "pct"} & set(words(name)))


def is_node_table(name: str) -> bool:
    return bool({"node", "nodes", "nodelist", "vertices", "vertex"} & set(words(name)))


def is_edge_table(name: str) -> bool:
    return bool({"edge", "edges", "edgelist", "links", "arcs", "ties"} & set(words(name))) or name.startswith("out.")
