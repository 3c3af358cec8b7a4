"""Whom to approach first, and pinning or striking out."""

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from seedlab.plans import Plan, joined, tables, verdicts
from ui.state.plan_page import PlanPage
from ui.widgets.text import help_line, paragraph
from ui.wording.markup import escaped

_MOST_ROWS = 300
_IN_SIGHT = 7  # after more rows than these, the substitutes must be scrolled to
_MOST_STRUCK = 50
_MOST_ATTRIBUTES = 8


@cache
def _parts() -> dict[str, Any]:
    read = {kind: Path(__file__).with_suffix(f".{kind}").read_text(encoding="utf-8") for kind in ("css", "js")}
    return {"html": '<div class="names" tabindex="0" role="region" aria-label="Whom to approach first"></div>', **read}


def names_table(page: PlanPage, plan: Plan) -> None:
    def edit() -> None:
        click = st.session_state["plan-names"].get("edit")
        if isinstance(click, dict) and click.get("name") in plan.graph.labels:
            page.toggle(page.pinned if click.get("action") == "pin" else page.struck, click["name"])

    rows, first = tables.name_rows(plan, _MOST_ATTRIBUTES), len(plan.seeds)
    rows[_MOST_ROWS:first] = []
    people = [{"role": row.pop("Role"), "cells": list(row.values())} for row in rows]
    people += [{"role": "Struck", "cells": [name]} for name in page.struck.names[-_MOST_STRUCK:]]
    if not people:
        return
    headings = {"Substitute": "Substitutes, if someone cannot be asked", "Struck": "Struck out"}
    data = {"columns": list(rows[0]) if rows else ["Name"], "people": people, "headings": headings}
    st.components.v2.component("seedlab_names", **_parts())(key="plan-names", data=data, on_edit_change=edit)
    more = f" The download has all {first:,}." * (first > _MOST_ROWS)
    hidden = f" Substitutes: {joined(plan.substitutes)}." * (first > _IN_SIGHT and bool(plan.substitutes))
    help_line(f"Adds: the people whom each should bring, beyond those above.{hidden}{more}")
    if changes := verdicts.edits(plan):
        paragraph(escaped(" ".join(changes)), "sl-verdict")
