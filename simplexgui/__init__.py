"""Learn and teach the simplex method.

The names in `__all__` are the public interface, with `simplexgui.app.create_window`. All else is internal.
"""

from simplexgui.api import InputError, Problem, Solution, Tableau, export, parse, read, solve, start

__version__ = "0.1.0"
__all__ = ["InputError", "Problem", "Solution", "Tableau", "export", "parse", "read", "solve", "start"]
