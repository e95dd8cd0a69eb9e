"""The catalogue: each cell function declared once, and its evaluation on ranges. The hosts are generated from it."""
