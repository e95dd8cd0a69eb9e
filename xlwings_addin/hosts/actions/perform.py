"""Carry out one click. Whatever goes wrong ends as a message."""

import contextlib
import importlib
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lugstud_core import LugstudError
from xlwings_addin.hosts.actions.exchange import Reply, Request
from xlwings_addin.hosts.actions.menu import actions
from xlwings_addin.hosts.actions.saving import file_stem
from xlwings_addin.process import seldom_collecting
from xlwings_addin.text.safe import printable

# The module that has a function of each verb's name. Only the one that runs is imported.
_MODULES = {
    **dict.fromkeys(("blank", "example", "export", "upgrade", "life"), "making"),
    **dict.fromkeys(("verify", "doctor"), "checking"),
    "explain": "explaining",
}


def perform(request: Request) -> Reply:
    try:
        reply = _performed(request)
    except LugstudError as error:
        reply = Reply(str(error), "fault")
    except OSError as error:
        cure = "Check that it is there and that no other program holds it, and try again."
        reply = Reply(f"{error.filename or 'A file'}: {error.strerror or error}. {cure}", "fault")
    except Exception as error:  # A spreadsheet would show a traceback, or nothing.
        cure = "Restart the spreadsheet and click Doctor. If all is ok there, please report this message."
        reply = Reply(
            f"lugstud failed, and your workbook was not changed ({type(error).__name__}: {error}). {cure}", "fault"
        )
    return replace(reply, message=printable(reply.message))


def _performed(request: Request) -> Reply:
    if request.action not in {action.name for action in actions()}:
        raise LugstudError("This button is from another version of lugstud. In a terminal, run: lugstud addin doctor")
    verb, _, subject = request.action.partition("_")
    with seldom_collecting():
        action = getattr(importlib.import_module(f"{__package__}.{_MODULES[verb]}"), verb)
        with _under_its_own_name(request) as named:
            reply: Reply = action(named, subject) if subject else action(named)
    return reply


@contextlib.contextmanager
def _under_its_own_name(request: Request) -> Iterator[Request]:
    """So that messages speak of car.xlsx, and not of a scratch file."""
    book = request.open_workbook
    if book is None:
        yield request
        return
    name = Path(f"{file_stem(book.name)}.xlsx")
    with tempfile.TemporaryDirectory(prefix="lugstud-", ignore_cleanup_errors=True) as folder:
        shutil.copyfile(book.copy, folder / name)
        with contextlib.chdir(folder):
            yield replace(request, open_workbook=replace(book, copy=name))
