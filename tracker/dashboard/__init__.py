"""The interactive dashboard, on Textual."""
