"""frpxl against published calculations and against laboratory tests."""
