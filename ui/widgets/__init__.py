"""Controls and text on a page. They only show the state."""
