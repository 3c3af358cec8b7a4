"""Formats that say what their nodes and edges are."""
