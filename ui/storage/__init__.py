"""The work that the server keeps for each browser, as `.seedlab` files in the data folder."""
