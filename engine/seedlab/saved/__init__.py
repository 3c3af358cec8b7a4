"""`.seedlab` files: a graph with a sweep, a stepped run or a live campaign. docs/saved-work.md gives the schema."""
