"""Declarations of the checks, and their evaluation over columns in N, mm and MPa."""
