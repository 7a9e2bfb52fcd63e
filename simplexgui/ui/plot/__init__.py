"""The picture of the region."""
