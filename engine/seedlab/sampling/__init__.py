"""Random samples of the residual graph, drawn on several threads with the same result as on one."""
