"""Exercises: questions, the diagnosis of wrong answers, and problems made to order."""
