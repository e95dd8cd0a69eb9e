"""The options that several commands share."""

import argparse
from pathlib import Path


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        dest="settings",
        metavar="NAME=VALUE",
        help='change one input, with a unit if you like: --set "torque=80 ft-lb". NAME= alone clears it',
    )


def add_kind(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--kind", choices=("lug", "bolt"), help="the kind of study (default: what the inputs show, else lug)"
    )


def add_case(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--case", type=Path, metavar="FILE", help="a filled workbook or a case file (default: the example)"
    )


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace an existing output")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print unrounded JSON")
