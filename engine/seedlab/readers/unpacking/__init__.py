"""Bytes, archives and text encodings: everything before the first row."""
