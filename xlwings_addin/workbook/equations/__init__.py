"""The second implementation: every equation as Excel text, for the sheets and the LAMBDA names alike.

Nothing here is generated from the numpy core. Their agreement is what "verified" means.
"""

from xlwings_addin.workbook.equations import bolt, course, fatigue, service
from xlwings_addin.workbook.formulas import Equation

__all__ = ["EQUATIONS"]

EQUATIONS: dict[str, Equation] = {**course.EQUATIONS, **fatigue.EQUATIONS, **service.EQUATIONS, **bolt.EQUATIONS}
