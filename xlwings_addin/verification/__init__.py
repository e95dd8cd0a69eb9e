"""Check a workbook against the core, and export one that has been checked."""
