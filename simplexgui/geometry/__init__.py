"""The feasible region and the path through it, computed exactly. Only the painter uses floats."""
