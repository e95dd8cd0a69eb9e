"""Damage and life from a data logger's file."""

from xlwings_addin.duty.analysis import LogAnalysis, analyse_log

__all__ = ["LogAnalysis", "analyse_log"]
