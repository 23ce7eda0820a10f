"""Emission rates, look-up and site-specific risk, and capture efficiency. Pure."""
