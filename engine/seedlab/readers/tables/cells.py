"""What a single cell can stand for."""

import re

from seedlab.readers.raw_graph import parse_number

SHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#NV", "#BEZUG!", "#WERT!"}
# Case matters: Na and Nan are names.
MISSING_WORDS = SHEET_ERRORS | {
    *("NA", "na", "N/A", "n/a", "n.a.", "<NA>", "NULL", "null", "Null", "(null)", "\\N", "NaN", "nan", "NAN", "nil"),
    *("None", "none", "NONE", "nobody", "Nobody", "no one", "No one", "unknown", "Unknown", "missing", "(blank)"),
    *("(none)", "refused", "Refused", "don't know", "Don't know", "no answer", "No answer", "none given"),
    *("-", "--", "---", "–", "—", ".", "?"),
}
TICKS = {"x", "×", "✓", "✔", "✗", "✘", "☑", "*", "•", "+", "y", "yes", "true", "ja", "oui", "sí", "si", "да", "wahr"}
_CROSSES = {"-", "−", "n", "no", "false", "nein", "non", "нет", "falsch", "never", "none"}
_HOSTILE = {"negative", "neg", "enemy", "foe", "dislike", "dislikes", "distrust", "hostile", "rival"}
_RUNS = [digit * length + last for length in range(1, 18) for digit, last in ("77", "88", "96", "97", "98", "99")]
MISSING_CODES = {*_RUNS, *(f"-{digits}" for digits in (*"123456789", *_RUNS))}
_UNDIRECTED = re.compile(
    r"undirected|mutual|ungerichtet|ongericht|(non|no|não|nao)[ -](orient|dirig|diret|direc)\w+|"
    r"не ?(ориентирован|направлен|орієнтован)\w+|nieskierowan\w+|neorient\w+|yönsüz|[无無]向\w*|무방향\w*"
)
_DIRECTED = re.compile(
    r"directed|gerichtet|gericht|(orient|dirig|diret|direc)\w+|(ориентирован|направлен|орієнтован)\w+|"
    r"skierowan\w+|yönlü|有向\w*|방향\w*"
)
_FOOTER = re.compile(r"(grand |sub-?)?totals?\b|(sum|average|mean)$|(source|notes?|exported.*): ", re.IGNORECASE)
_BRACKETED = re.compile(r"(?:\[|\{|c\()(.*)[\]})]", re.DOTALL)


def is_missing(text: str) -> bool:
    return not text or text in MISSING_WORDS


def is_missing_code(text: str) -> bool:
    """Whether surveys use this number for no answer. It may still be somebody's id."""
    return text in MISSING_CODES


def is_footer(text: str) -> bool:
    return bool(_FOOTER.match(text))


def as_tie_value(text: str) -> str:
    """A tick as 1 and a no as 0. Anything else stays."""
    word = text.casefold()
    return "1" if word in TICKS else "0" if word in _CROSSES else "-1" if word in _HOSTILE else text


def worded_tie_value(text: str) -> str:
    """In a column of words, of which some deny the tie, every other word affirms it."""
    value = as_tie_value(text)
    return value if value in ("0", "-1") or is_missing(text) else "1"


def tie_number(text: str) -> float | None:
    return parse_number(as_tie_value(text))


def says_undirected(text: str) -> bool | None:
    """What Gephi's Type or Kumu's Direction says, in the languages that Gephi writes. None for other words."""
    word = text.casefold()
    return True if _UNDIRECTED.fullmatch(word) else False if _DIRECTED.fullmatch(word) else None


def names_in(text: str, separator: str) -> list[str]:
    """Also of a list as Python or R prints it."""
    bracketed = _BRACKETED.fullmatch(text)
    parts = (bracketed[1] if bracketed else text).split(separator)
    return [name for part in parts if (name := part.strip().strip("'\"") if bracketed else part.strip())]
