"""Live workbooks: described as rows and tables, then placed and written."""
