"""Deflection of beams and one-way slabs, and the span/depth rules that stand in for it."""
