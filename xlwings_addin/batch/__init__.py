"""Many cases at once, one a row."""

from xlwings_addin.batch.files import analyse_file
from xlwings_addin.batch.frames import analyse_frame
from xlwings_addin.batch.summary import BatchSummary

__all__ = ["BatchSummary", "analyse_file", "analyse_frame"]
