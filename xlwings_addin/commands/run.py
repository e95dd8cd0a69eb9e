"""`lugstud run`"""

import argparse
import json

from xlwings_addin.commands import options
from xlwings_addin.reading.study import load_study
from xlwings_addin.reports.results import results
from xlwings_addin.reports.terminal import summary


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    options.add_kind(parser)
    options.add_settings(parser)
    options.add_json(parser)


def execute(arguments: argparse.Namespace) -> int:
    result = results(load_study(arguments.file, arguments.settings, arguments.kind).case)
    print(json.dumps(result, indent=2, allow_nan=False) if arguments.json else summary(result))
    return 0
