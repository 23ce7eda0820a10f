"""Typed, frozen input rows, and the facility on a date. Pure."""
