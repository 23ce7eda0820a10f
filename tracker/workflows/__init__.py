"""What joins the files, the database and the pure computations for each command."""
