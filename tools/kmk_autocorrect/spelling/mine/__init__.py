"""`mine`: rules from the user's own writing."""
