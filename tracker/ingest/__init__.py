"""From bytes to tables to records, with the file and row on each."""
