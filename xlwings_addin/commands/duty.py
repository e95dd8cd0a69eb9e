"""`lugstud duty`: damage and life from a data logger's file."""

import argparse
import json
import sys
from pathlib import Path

from xlwings_addin.commands.options import add_case, add_force, add_json, add_settings
from xlwings_addin.output import check_output, write_file

_CHANNELS = {
    "time": ("time", "s or ms"),
    "speed": ("speed", "km/h, mph or m/s"),
    "lateral": ("lateral acceleration", "g or m/s2"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("log", type=Path, metavar="LOG", help="a .csv or .xlsx of time, speed and lateral acceleration")
    add_case(parser)
    add_settings(parser)
    for role, (label, units) in _CHANNELS.items():
        parser.add_argument(f"--{role}", metavar="COLUMN", help=f"the column of {label}, by title or by number from 1")
        parser.add_argument(f"--{role}-unit", metavar="UNIT", help=f"its unit, such as {units}")
    parser.add_argument(
        "--max-gap",
        type=float,
        metavar="SECONDS",
        help="a longer step in time is left out (default: 1 s, or five usual steps if that is more)",
    )
    parser.add_argument("--sheet", metavar="NAME", help="the sheet to read, where a workbook has several logs")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT.html", help="also write a report with plots")
    add_force(parser)
    add_json(parser)


def execute(arguments: argparse.Namespace) -> int:
    from xlwings_addin.duty import analyse_log, report  # --help need not wait for pandas.

    if arguments.output:
        check_output(arguments.output, arguments.force, (arguments.log, arguments.case), (".html",))
    given = vars(arguments)
    analysis = analyse_log(
        arguments.log,
        case=arguments.case,
        settings=arguments.settings,
        columns={role: given[role] for role in _CHANNELS if given[role]},
        units={role: given[f"{role}_unit"] for role in _CHANNELS if given[f"{role}_unit"]},
        max_gap=arguments.max_gap,
        sheet=arguments.sheet,
    )
    if arguments.output:
        write_file(arguments.output, report.html_report(analysis))
        print(f"Wrote {arguments.output}", file=sys.stderr)
    print(json.dumps(analysis.as_dict(), indent=2) if arguments.json else report.terminal_report(analysis))
    return 0
