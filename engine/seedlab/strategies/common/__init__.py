"""What the strategies share: their interface, and their mathematics."""
