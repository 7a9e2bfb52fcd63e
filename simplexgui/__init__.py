"""Learn and teach the simplex method."""
