"""Cell values in, cell values out: names, units, options, errors and tables."""
