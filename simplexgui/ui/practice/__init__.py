"""Practice mode, Check my work and the teacher's dialogs."""
