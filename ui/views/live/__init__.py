"""The parts of the Live campaign page."""
