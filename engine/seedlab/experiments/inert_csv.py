"""CSV in which users' text stays text."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any


def inert(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(value, str) and (value[:1] in ("\t", "\r") or value.lstrip()[:1] in tuple("=+-@＝＋－＠")):
        return f"'{value}"
    return value


def csv_text(rows: Sequence[dict[str, Any]]) -> str:
    """Text is always quoted, so that no choice of separator on import can cut a formula out of a label."""
    out = io.StringIO()
    if rows:
        titles = (
            title if re.fullmatch(r"\w+", title) else '"{}"'.format(str(inert(title)).replace('"', '""'))
            for title in rows[0]
        )
        out.write(",".join(titles) + "\r\n")
        csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(map(inert, row.values()) for row in rows)
    return out.getvalue()
