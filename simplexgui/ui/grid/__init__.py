"""The tableau, and what is said about it."""
