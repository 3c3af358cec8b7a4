"""What a real campaign tells of the strength, of outside adoption and of the chance of a yes."""
