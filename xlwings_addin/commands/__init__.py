"""One module for each command of `lugstud`."""
