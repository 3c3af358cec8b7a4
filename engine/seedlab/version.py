__version__ = "1.0.0"

# Raise it when the same settings begin to give other results, so that saved runs and workers are never mixed.
RESULTS_VERSION = 3
