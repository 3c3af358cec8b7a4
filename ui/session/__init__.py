"""A browser's visit: the frame of every page, its URL, and finding its state again."""
