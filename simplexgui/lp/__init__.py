"""Linear programs and the simplex method, in exact arithmetic."""
