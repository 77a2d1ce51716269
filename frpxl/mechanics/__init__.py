"""Equations only: numpy arrays in N, mm and MPa."""
