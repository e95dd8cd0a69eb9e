"""Everything a spreadsheet user touches: cell functions, workbooks, readers, reports and the command."""
