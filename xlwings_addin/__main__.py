"""`python -m xlwings_addin` is the `lugstud` command."""

import sys

from xlwings_addin.cli import main

if __name__ == "__main__":
    sys.exit(main())
