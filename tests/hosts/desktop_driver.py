"""Eyes and hands in a LibreOffice that has windows. It runs in a Python that has LibreOffice's uno.

Each line of its input is a method of `Office` with its arguments, and each line of its output the result.
"""

import contextlib
import json
import sys
import time
from pathlib import Path

import uno
import unohelper
from calc_driver import connect, options
from com.sun.star.awt import KeyEvent, XCallback

MENU_BAR, DIALOGS = 35, (1, 12, 16)  # com.sun.star.accessibility.AccessibleRole: the last are alert, dialog, chooser.
SECONDS_TO_WORK = 180


def waited(look, seconds):
    """What `look` finds within that time, or else None."""
    end = time.monotonic() + seconds
    while not (found := look()) and time.monotonic() < end:
        time.sleep(0.1)
    return found


def children(part):
    found = (part.getAccessibleChild(index) for index in range(part.AccessibleChildCount))
    return [child.AccessibleContext for child in found if child]


def descendants(part, depth=6):
    yield part
    # A sheet has a billion children.
    if depth and part.AccessibleChildCount < 100:
        for child in children(part):
            yield from descendants(child, depth - 1)


def middle(part):
    return part.LocationOnScreen.X + part.Size.Width // 2, part.LocationOnScreen.Y + part.Size.Height // 2


def press(parts, label):
    next(part for part in parts if part.AccessibleName == label).doAccessibleAction(0)


class Later(unohelper.Base, XCallback):
    """Work for LibreOffice's main thread, where a menu does its own."""

    def __init__(self, work):
        self.work = work

    def notify(self, _):
        self.work()


class Office:
    def __init__(self, services):
        self.services = services
        self.desktop = self._service("frame.Desktop")
        self.toolkit = self._service("awt.Toolkit")
        self.document = None
        provider = self._service("configuration.ConfigurationProvider")
        access = "com.sun.star.configuration.ConfigurationUpdateAccess"
        for path, changes in {
            "Office.Common/Misc": {"ShowTipOfTheDay": False, "UseSystemFileDialog": False, "FirstRun": False},
            "Setup/Product": {"ooSetupLastVersion": "99.9"},
        }.items():
            settings = provider.createInstanceWithArguments(access, options(nodepath=f"/org.openoffice.{path}"))
            for name, value in changes.items():
                setattr(settings, name, value)
            settings.commitChanges()
        menus = options(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar")
        self.menus = provider.createInstanceWithArguments(access, menus)

    def open(self, path, width, height):
        """In place of all that is open. No path gives a new spreadsheet."""
        earlier = list(self.desktop.Components)
        url = Path(path).as_uri() if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())
        self.document.CurrentController.Frame.ContainerWindow.setPosSize(0, 0, width, height, 15)
        for document in earlier:
            document.close(True)

    def close_others(self):
        """Gives their files."""
        others = [document for document in self.desktop.Components if document != self.document]
        urls = [document.URL for document in others]
        for document in others:
            document.close(True)
        return urls

    def cell(self, name):
        if self.document.NamedRanges.hasByName(name):
            return self.document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
        return self.document.Sheets.getByIndex(0).getCellRangeByName(name)

    def enter(self, name, formula):
        self.cell(name).setFormula(formula)

    def value(self, name):
        return self.cell(name).getError() or self.cell(name).DataArray[0][0]

    def start_typing(self, text):
        """In the selected cell, without Enter."""
        window = self.document.CurrentController.Frame.ComponentWindow
        window.setFocus()
        for letter in text:
            self.toolkit.keyPress(KeyEvent(Source=window, KeyChar=uno.Char(letter)))
        self.toolkit.processEventsToIdle()

    def select(self, name):
        self.document.CurrentController.select(self.cell(name))

    def is_selected(self, name):
        return self.document.CurrentController.Selection.AbsoluteName == self.cell(name).AbsoluteName

    def is_modified(self):
        return self.document.isModified()

    def dispatch(self, labels):
        """The command that LibreOffice's own list of menus has under these labels. It does not wait for its end."""
        entries = self.menus
        for label in ("lugstud", *labels):
            (entry,) = (each for each in map(entries.getByName, entries.ElementNames) if each.Title == label)
            entries = entry.Submenu
        frame, helper = self.document.CurrentController.Frame, self._service("frame.DispatchHelper")
        work = Later(lambda: helper.executeDispatch(frame, entry.URL, entry.Target, 0, ()))
        self._service("awt.AsyncCallback").addCallback(work, None)

    def menu_item(self, labels, seconds):
        """Where it is on the screen. None if the menu that holds it stays closed."""
        return waited(lambda: (part := self._menu_item(labels)) and middle(part), seconds)

    def is_lit(self, labels):
        menu, item = self._menu_item(labels[:-1]), self._menu_item(labels)
        return bool(menu and item and menu.isAccessibleChildSelected(item.AccessibleIndexInParent))

    def choose_file(self, path):
        picker = waited(self._dialog, SECONDS_TO_WORK)
        self.toolkit.processEventsToIdle()
        parts = list(descendants(picker, depth=9))
        boxes = (part for part in parts if hasattr(part, "setText"))
        next(box for box in boxes if box.AccessibleName.startswith("File name")).setText(path)
        self._close(parts, "Open")

    def message(self):
        """Read the message box, and press its OK."""
        parts = list(descendants(waited(self._dialog, SECONDS_TO_WORK)))
        text = max((part.Text for part in parts if hasattr(part, "getText")), key=len)
        self._close(parts, "OK")
        return text

    def _close(self, parts, button):
        title = parts[0].AccessibleName
        press(parts, button)
        assert waited(lambda: self._title() != title, SECONDS_TO_WORK), f"{title} does not close"

    def _title(self):
        with contextlib.suppress(Exception):
            return self._dialog().AccessibleName

    def _service(self, name):
        return self.services.createInstance(f"com.sun.star.{name}")

    def _menu_item(self, labels):
        window = self.document.CurrentController.Frame.ContainerWindow.AccessibleContext
        part = next((part for part in children(window) if part.AccessibleRole == MENU_BAR), None)
        for label in labels:
            part = part and next((child for child in children(part) if child.AccessibleName == label), None)
        return part if part and part.Size.Width > 0 else None

    def _dialog(self):
        for index in range(self.toolkit.TopWindowCount):
            # A window may close while it is looked at.
            with contextlib.suppress(Exception):
                window = self.toolkit.getTopWindow(index)
                if window.isVisible() and window.AccessibleContext.AccessibleRole in DIALOGS:
                    return window.AccessibleContext
        return None


def main():
    process, services = connect(sys.argv[1], "--nodefault", "--nologo")
    try:
        office = Office(services)
        for line in sys.stdin:
            name, *arguments = json.loads(line)
            print(json.dumps(getattr(office, name)(*arguments)), flush=True)
        office.toolkit.processEventsToIdle()
        for document in list(office.desktop.Components):
            document.close(True)
        office.desktop.terminate()
        process.wait(60)
    finally:
        process.terminate()


if __name__ == "__main__":
    main()
