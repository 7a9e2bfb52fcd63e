"""Changing a text as little as possible so that it reads as another problem."""
