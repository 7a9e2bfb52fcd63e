"""The file formats of solvers. Each follows its own rules, and CPLEX's where readers disagree."""
