"""The window. No widget knows another, and none computes mathematics."""
