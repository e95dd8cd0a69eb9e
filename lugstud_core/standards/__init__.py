"""Standard threads and strength grades, as data."""
