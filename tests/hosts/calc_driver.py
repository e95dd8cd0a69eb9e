"""Type calls into a real LibreOffice Calc and read the cells. It runs in a Python that has LibreOffice's uno."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

ERRORS = {519: "#VALUE!", 532: "#DIV/0!", 32767: "#N/A"}
ERROR_FORMULAS = {"#DIV/0!": "=1/0", "#N/A": "=NA()"}
SCRATCH_COLUMN = 200


def connect(soffice, *flags):
    import uno
    from com.sun.star.connection import NoConnectException

    pipe = f"pipe,name=lugstud{os.getpid()};urp;"
    office = subprocess.Popen([soffice, *flags, "--norestore", f"--accept={pipe}"], stdout=sys.stderr)
    resolver = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(2400):
        try:
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            return office, context.ServiceManager
        except NoConnectException:
            if office.poll() is not None:
                break
            time.sleep(0.05)
    office.terminate()
    raise TimeoutError("LibreOffice did not start")


def options(**values):
    from com.sun.star.beans import PropertyValue

    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def fill(sheet, cells):
    """In one piece where it can be, since each call to LibreOffice takes milliseconds."""
    if not cells:
        return
    plain = {(row, column): value for row, column, value in cells if not isinstance(value, (dict, bool))}
    rows, columns = (range(min(cell[i] for cell in cells), max(cell[i] for cell in cells) + 1) for i in (0, 1))
    area = sheet.getCellRangeByPosition(columns[0] - 1, rows[0] - 1, columns[-1] - 1, rows[-1] - 1)
    area.setDataArray([[plain.get((row, column), "") for column in columns] for row in rows])
    for row, column, value in cells:
        if (row, column) not in plain:
            formula = ERROR_FORMULAS[value["error"]] if isinstance(value, dict) else f"={str(value).upper()}()"
            sheet.getCellByPosition(column - 1, row - 1).setFormula(formula)


def enter(sheet, places):
    def formula(place):
        return f"={place['name']}({';'.join(place['arguments'])})"

    single = {place["row"]: formula(place) for place in places if place["rows"] * place["columns"] == 1}
    rows = range(1, places[-1]["row"] + 1)
    sheet.getCellRangeByPosition(0, 0, 0, len(rows) - 1).setFormulaArray([[single.get(row, "")] for row in rows])
    for place in places:
        if place["row"] not in single:
            top, bottom = place["row"] - 1, place["row"] + place["rows"] - 2
            sheet.getCellRangeByPosition(0, top, place["columns"] - 1, bottom).setArrayFormula(formula(place))


def read(sheet, places):
    width, height = max(place["columns"] for place in places), places[-1]["row"] + places[-1]["rows"] - 1
    values = list(map(list, sheet.getCellRangeByPosition(0, 0, width - 1, height - 1).getDataArray()))
    blocks = [(range(place["row"] - 1, place["row"] - 1 + place["rows"]), range(place["columns"])) for place in places]
    empty = [(i, j) for rows, columns in blocks for i in rows for j in columns if values[i][j] in (None, "")]
    for (row, column), error in zip(empty, error_numbers(sheet, empty)):  # noqa: B905  This Python may be old.
        if error:
            values[row][column] = {"error": ERRORS.get(error, f"Err:{error}")}
    return [[values[row][: len(columns)] for row in rows] for rows, columns in blocks]


def error_numbers(sheet, cells):
    """0 for a cell that holds none."""
    if not cells:
        return []
    scratch = sheet.getCellRangeByPosition(SCRATCH_COLUMN, 0, SCRATCH_COLUMN, len(cells) - 1)
    scratch.setFormulaArray([[f"=IFERROR(ERRORTYPE({chr(65 + column)}{row + 1});0)"] for row, column in cells])
    numbers = [int(number) for (number,) in scratch.getDataArray()]
    scratch.setDataArray([[""]] * len(cells))
    return numbers


def set_locale(services, locale):
    provider = services.createInstance("com.sun.star.configuration.ConfigurationProvider")
    access = "com.sun.star.configuration.ConfigurationUpdateAccess"
    settings = provider.createInstanceWithArguments(access, options(nodepath="/org.openoffice.Setup/L10N"))
    settings.ooSetupSystemLocale = locale
    settings.commitChanges()


def work(services, desktop, job):
    set_locale(services, job["locale"])
    document = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, options(Hidden=True))
    sheet, places = document.Sheets.getByIndex(0), job["places"]
    fill(sheet, job["cells"])
    for row, column, code in job.get("formats", []):
        sheet.getCellByPosition(column - 1, row - 1).NumberFormat = document.NumberFormats.addNew(
            code, document.CharLocale
        )
    enter(sheet, places)
    results = {"typed": read(sheet, places)}
    if "saved" in job:
        fill(sheet, job["changes"])
        results["changed"] = read(sheet, places)
        url = Path(job["saved"]).as_uri()
        document.storeToURL(url, options(FilterName="calc8"))
        document.close(True)
        document = desktop.loadComponentFromURL(url, "_blank", 0, options(Hidden=True))
        sheet = document.Sheets.getByIndex(0)
        results["reopened"] = read(sheet, places)
        fill(sheet, job["cells"])
        document.calculateAll()
        results["changed_back"] = read(sheet, places)
        described = services.createInstance("com.sun.star.sheet.FunctionDescriptions")
        entries = ({each.Name: each.Value for each in described.getByIndex(i)} for i in range(described.Count))
        results["wizard"] = {
            entry["Name"]: [entry["Description"], [each.Name for each in entry["Arguments"] or ()]] for entry in entries
        }
    document.close(True)
    return results


def main():
    job = json.load(sys.stdin)
    office, services = connect(job["soffice"], "--headless")
    desktop = services.createInstance("com.sun.star.frame.Desktop")
    try:
        return work(services, desktop, job)
    finally:
        desktop.terminate()
        office.wait(60)


if __name__ == "__main__":
    json.dump(main(), sys.stdout)
