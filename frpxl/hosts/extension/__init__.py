"""Packed into the Calc extension. LibreOffice's own Python runs it, so it uses the standard library only."""
