"""How results show themselves in a notebook."""

from importlib import import_module


class Drawn:
    """A result that `reports/notebook.py` can draw. That lies on a higher floor, so it is only named here."""

    def _repr_html_(self) -> str:
        return str(import_module("seedlab.reports.notebook").html_of(self))
