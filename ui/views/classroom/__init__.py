"""A class: the teacher's side on Learn and Play, and the students' page."""

from pathlib import Path

CLASS_STYLE = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
