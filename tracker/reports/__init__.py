"""The reports: a model of each, its layout, and the formats in which a layout is written."""
