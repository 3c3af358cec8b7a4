"""Choosing under a brief: whom to approach, and how many before a deadline."""
