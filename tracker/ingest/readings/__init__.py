"""Files of readings, from any layout to arrays, a piece at a time."""
