"""Mathematics as a course writes it: layouts, numbers and explanations, ready for any medium."""
