"""Punching of slab-column connections."""
