"""The tabs under the tableau. Each computes only while it is visible."""
