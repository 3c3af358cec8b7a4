"""How many adopting friends a person needs: a count, a percentage of their friends, or a column of either."""

import re
from fractions import Fraction
from typing import Any

from seedlab.errors import SettingsError, counted, quoted
from seedlab.settings.brief import column

USUAL_NEED = 2
_MOST = 10**9


def is_count_or_share(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)\s*%?", text.strip(), re.ASCII))


def need_of(text: str, friends: Any, whose: str) -> Any:
    """For people with so many friends, which may be an array. A percentage is rounded up, and comes to at least 1."""
    text = text.strip()
    value = Fraction(text.rstrip("% ").replace(",", ".")) if is_count_or_share(text) else Fraction(0)
    if text.endswith("%") and 0 < value <= 100:
        share = (value / 100).limit_denominator(_MOST)
        need = -(-friends * share.numerator // share.denominator)
        return need + (need == 0)
    if text.endswith("%") or value < 1 or value.denominator > 1:
        raise SettingsError(
            f"{whose} must be a whole number of at least 1, or a percentage above 0% up to 100%, not {quoted(text)}."
        )
    return 0 * friends + min(int(value), _MOST)


def needs_setting(value: object) -> int | str | None:
    text = str(value).strip()
    if not is_count_or_share(text):
        return column(text.removeprefix("column:") if isinstance(value, str) else value)
    count: int = need_of(text, 0, "The friends needed (--needs)")
    return text.replace(" ", "").replace(",", ".") if text.endswith("%") else count


def needs_sentence(needs: int | str) -> str:
    if isinstance(needs, int):
        return f"Each person needs {counted(needs, 'adopting friend')}."
    if is_count_or_share(needs):
        return f"Each person needs {needs} of their friends to adopt."
    return f"The column {quoted(needs)} says how many adopting friends each person needs."
