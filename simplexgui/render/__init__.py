"""Painting sheets, text and plots on any QPainter, so that paper cannot differ from screen."""
