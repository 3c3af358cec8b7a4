"""The classes that are open on this server, and what their students have answered. All of it is in memory only."""
