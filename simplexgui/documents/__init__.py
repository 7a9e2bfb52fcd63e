"""What users save: documents, assignments and attempts."""
