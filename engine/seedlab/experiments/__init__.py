"""Many campaigns on shared realizations: running them, summing them up, and saving them."""
