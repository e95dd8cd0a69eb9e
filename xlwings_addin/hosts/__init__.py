"""The three hosts of the catalogue's functions: Excel through xlwings, LAMBDA names, and LibreOffice."""
