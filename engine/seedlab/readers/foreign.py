"""Formats that are not read, and are refused by name."""

import re

from seedlab.errors import GraphError, quoted

_AS_CSV = "Save it as CSV"
_BINARY = {
    rb"%PDF-": "a PDF. Export the edges themselves, as CSV for instance",
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image",
    rb"\x80[\x02-\x05]": "a Python pickle, which seedlab never loads. Save the graph as GraphML or an edge list",
    rb"SQLite format 3\x00": "a database. If it is saved work, unpack it and open the .seedlab file itself",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|\x04\x22\x4d\x18|\x1f\x9d": "an unusual archive. Unpack it first",
    rb"\$FL[23]@\(#\)|.{0,500}SPSS PORT FILE": f"an SPSS file. {_AS_CSV}, Stata or .xlsx",
    rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": f"a SAS file. {_AS_CSV}",
    rb"RD[XAB][23]\n[XAB]\n|[XB]\n\x00{0,3}[\x02\x03]\x00": f"R's own format (RDS or RData). {_AS_CSV}, with write.csv",
    rb"ARROW1\x00|FEA1.?\x00": f"a Feather (Arrow) file. {_AS_CSV} or Parquet",
    rb"PARE[\x00-\x08]": f"an encrypted Parquet file. {_AS_CSV}",
    rb"ORC[\x00-\x08\x11]|Obj\x01": f"an ORC or Avro file. {_AS_CSV} or Parquet",
    rb"MATLAB \d\.\d MAT-file": f"a MATLAB file. {_AS_CSV} or Matrix Market",
    rb"\x89HDF\r\n": f"an HDF5 file. {_AS_CSV}",
    rb"\x93NUMPY": f"a NumPy file. {_AS_CSV}, or give the array itself to seedlab.load",
    rb".{4}Standard (Jet|ACE) DB": "an Access database. Export the table of ties as CSV",
}
_COMMENTS = r"(\s*+((//|#|```).*+\n|/\*(?s:.*?)\*/))*+\s*+"
_DOT = r"""(strict\s++)?(digraph\s*+("[^"]*+"|[^\s{,;]*+)|graph\s*+("[^"]*+"|[^\s{,;]*+))\s*+\{(?![}']|"[^"]*+":)"""
_TEXT = {
    r"\s*<(!doctype\s+html|html[\s>])": "a web page. If it was a download, fetch the raw file",
    _COMMENTS + _DOT: "Graphviz's DOT format. Convert it to GraphML or an edge list",
    r"(c( .*)?\n)*p (sp|edge|col|max) \d+ \d+\s": "in the DIMACS format. Convert it to an edge list",
    r"(\d++ [^\d\s].*+\n)++#\n\d": "in the Trivial Graph Format. Convert it to GraphML or an edge list",
    r"\s*+\*(node|tie) (data|properties)\s": "in NetDraw's VNA format. Export it as UCINET DL or Pajek",
    _COMMENTS + r"LEDA\.GRAPH\s": "in LEDA's format. Convert it to GraphML or an edge list",
    r'\s*+\(tlp "': "in Tulip's format. Export it as GML",
    r">>(graph|sparse|digraph)6<<": "in the graph6 format. Convert it to an edge list",
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file that it points to",
}


def refuse_foreign_bytes(head: bytes, name: str) -> None:
    for sign, what in _BINARY.items():
        if re.match(sign, head, re.DOTALL):
            raise GraphError(f"{quoted(name)} is {what}.")


def refuse_foreign_text(head: str, name: str) -> None:
    for sign, what in _TEXT.items():
        if re.match(sign, head, re.IGNORECASE):
            raise GraphError(f"{quoted(name)} is {what}.")
