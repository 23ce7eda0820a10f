"""Intervals, averages, deviations and operating limits. Pure."""
