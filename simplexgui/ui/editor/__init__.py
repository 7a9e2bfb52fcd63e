"""The problem, as text, as a table and as it was read."""
