"""The bar list of a slab or a beam that has been checked: cut-offs, laps, stirrup zones and masses."""
