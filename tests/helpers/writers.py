"""A graph written in each form, by networkx, SciPy, openpyxl and the csv module where they can."""

import csv
import gzip
import io
import json
import zipfile

import networkx as nx
import openpyxl
import scipy.io


def rows_of(graph):
    return [(source, target, chance) for source, target, chance in graph.edges(data="weight")]


def table(rows, delimiter=",", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, **options).writerows(rows)
    return out.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)):
            cell.data_type = "s"
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def by_networkx(write):
    def written(graph):
        out = io.BytesIO()
        write(graph, out)
        return out.getvalue()

    return written


def matrix_rows(graph):
    return [["", *graph], *([node, *row] for node, row in zip(graph, nx.to_numpy_array(graph).tolist(), strict=True))]


def matrix_market(graph, dense=False):
    out = io.BytesIO()
    matrix = nx.to_scipy_sparse_array(graph)
    scipy.io.mmwrite(
        out, matrix.toarray() if dense else matrix, symmetry="general" if graph.is_directed() else "symmetric"
    )
    return out.getvalue()


def with_header(graph):
    return [("Source", "Target", "Probability"), *rows_of(graph)]


def european(graph):
    rows = [(f"{100 * chance:g} %".replace(".", ","), "x", target, source) for source, target, chance in rows_of(graph)]
    return table([("Our network",), (), ("PROB", "note", "TO", "FROM"), *rows], ";").encode("utf-16")


EDGES_ONLY = {
    "csv": lambda graph: table(with_header(graph)).encode(),
    "tsv.gz": lambda graph: gzip.compress(table(with_header(graph), "\t", lineterminator="\n").encode("utf-8-sig")),
    "quoted zip": lambda graph: zipped(
        {"a/g.csv": table(with_header(graph), quoting=csv.QUOTE_ALL, lineterminator="\r")}
    ),
    "european": european,
    "xlsx": lambda graph: workbook(Notes=[["about"]], Data=with_header(graph)),
}
WITH_NODES = {
    "graphml": by_networkx(nx.write_graphml),
    "gexf": by_networkx(nx.write_gexf),
    "gml": by_networkx(nx.write_gml),
    "json links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")).encode(),
    "json edges": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges"), ensure_ascii=False).encode(),
    "matrix": lambda graph: table(matrix_rows(graph), quoting=csv.QUOTE_NONNUMERIC).encode(),
    "matrix xlsx": lambda graph: workbook(Sheet1=matrix_rows(graph)),
}
NUMBERED = {
    "pajek": by_networkx(nx.write_pajek),
    "mtx": matrix_market,
    "dense mtx": lambda graph: matrix_market(graph, dense=True),
    "n m": lambda graph: table([(len(graph), graph.size()), *rows_of(graph)], " ").encode(),
}
