"""Costs and chances as people type them. What could mean two things is refused."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence

from seedlab.errors import SettingsError, quoted

MOST_COST = 1e12
_WITH_UNIT = re.compile(r"([^\d.,+-]*)([+-]?[\d.,][\d.,'’ ]*(?:[eE][+-]?\d+)?)([^\d.,]*)", re.ASCII)
_CODES = "usd eur gbp chf inr rs rs. kes ksh ugx tzs ngn zar brl r$ us$ cad aud jpy cny mxn kr zł"
_WITH_POINT = ("$", "£", "us$", "usd", "gbp", "cad", "aud")


def _split(cell: str) -> tuple[str, str] | None:
    """(digits, currency)"""
    text = re.sub(r"\s", " ", cell.strip()).replace("−", "-")
    text = re.sub(r"^-(\D+?) ?(?=\d)", r"\1-", re.sub(r"^rs\.", "rs", text, flags=re.IGNORECASE))
    if not (found := _WITH_UNIT.fullmatch(text)) or (found[1].strip() and found[3].strip()):
        return None
    unit = (found[1] + found[3]).strip().casefold()
    known = not unit or unit in _CODES.split() or (len(unit) == 1 and unicodedata.category(unit) == "Sc")
    return (found[2].strip(), unit) if known else None


def _value(digits: str, mark: str) -> float | None:
    """With this decimal mark."""
    between, point = f"[{',' if mark == '.' else '.'}'’ ]", re.escape(mark)
    grouped = rf"[1-9]\d{{0,2}}(?:{between}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}(?!,)"  # also as in India
    if not re.fullmatch(rf"[+-]?(?:(?:\d+|{grouped})(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d+)?", digits):
        return None
    try:
        return float(re.sub(between, "", digits).replace(",", "."))
    except ValueError:
        return None


def read_numbers(cells: Sequence[str], whose: Callable[[str], str]) -> dict[str, float]:
    """The value of each distinct cell. `whose` begins a sentence about a cell. The column has one decimal mark."""
    readings: dict[str, dict[str, float]] = {}
    units: dict[str, str] = {}
    marks: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        digits, unit = _split(cell) or ("", "")
        readings[cell] = {mark: value for mark in ".," if (value := _value(digits, mark)) is not None}
        if not readings[cell]:
            raise SettingsError(f"{whose(cell)} is {quoted(cell) if cell.strip() else 'blank'}. It must be a number.")
        if len(readings[cell]) == 1:
            marks.setdefault(next(iter(readings[cell])), cell)
        if unit:
            units.setdefault(unit, cell)
    if len(units) > 1:
        one, other, *_ = units.values()
        raise SettingsError(f"{whose(other)} is {quoted(other)}, and another is {quoted(one)}. Use one currency.")
    if units and not marks:  # money has no third decimal, though a price in dollars or pounds may
        marks = {
            other: cell
            for cell, values in readings.items()
            for mark, other in (",.", ".,")
            if mark in cell and len(set(values.values())) > 1 and (mark == "," or units.keys().isdisjoint(_WITH_POINT))
        }
    numbers = {}
    for cell, values in readings.items():
        if len(set(values.values())) > 1:
            if len(marks) != 1:
                low, high = sorted(values.values())
                raise SettingsError(
                    f"{whose(cell)} is {quoted(cell)}, which could be {low:g} or {high:g}. Write {low:.4f} or {high:g}."
                )
            values = {mark: values[mark] for mark in marks}
        numbers[cell] = next(iter(values.values()))
    return numbers


def read_costs(cells: Sequence[str], whose: Callable[[str], str]) -> dict[str, float]:
    costs = read_numbers(cells, whose)
    for cell, cost in costs.items():
        if not 1 / MOST_COST <= cost <= MOST_COST:
            wanted = "positive, above 0" if cost <= 0 else f"from {1 / MOST_COST:g} to {MOST_COST:g}"
            raise SettingsError(f"{whose(cell)} is {quoted(cell)}. It must be {wanted}.")
    return costs


def as_chance(text: str) -> float | None:
    """Of 0.8, 0,8 or 80%, whatever its size. None for other text."""
    found = re.fullmatch(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(%?)", text.strip(), re.ASCII)
    value = float(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else math.nan
    return None if math.isnan(value) else value


def amount(value: float) -> str:
    """A sum of money, without the noise of its last bits."""
    return f"{value:,.2f}".removesuffix(".00") if value >= 1 else f"{value:.3g}"
