"""What each report says and in which order, apart from any file format."""
