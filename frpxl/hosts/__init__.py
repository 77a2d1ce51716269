"""Builds and installs the Excel add-in and the Calc extension."""
