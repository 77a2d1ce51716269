"""Crack spacing, crack width and the rules that stand in for them."""
