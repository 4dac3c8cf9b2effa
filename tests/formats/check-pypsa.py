"""Checks the list of attributes and the reader's standard types against the installed PyPSA.

With --write, it first writes the list anew.
"""

import csv
import importlib.util
import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
LIST = HERE / "pypsa-attributes.csv"
TYPES = HERE.parent.parent / "pipeline" / "Input" / "Pypsa" / "StandardTypes.cs"
DATA = Path(importlib.util.find_spec("pypsa").origin).parent / "data"


def rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def kind(attribute):
    if attribute["status"].startswith("Output"):
        return "result"
    if attribute["type"] == "boolean":
        return attribute["default"].lower()
    return "series" if "series" in attribute["type"] else "static"


def attributes():
    lines = ["list,attribute,kind"]
    for path in sorted((DATA / "component_attrs").glob("*.csv")):
        if path.stem != "networks":
            lines += [f"{path.stem},{row['attribute']},{kind(row)}" for row in rows(path) if row["attribute"] != "name"]
    return "\n".join(lines) + "\n"


def their_types():
    wanted = {"line_types": ["r_per_length", "x_per_length"], "transformer_types": ["s_nom", "vsc", "vscr", "tap_step"]}
    return {
        row["name"]: [float(row[column]) for column in columns]
        for table, columns in wanted.items()
        for row in rows(DATA / "standard_types" / f"{table}.csv")
    }


def our_types():
    entries = re.findall(r'\["(.+)"\] = \((.+)\),', TYPES.read_text(encoding="utf-8"))
    return {name: [float(value) for value in values.split(",")] for name, values in entries}


if "--write" in sys.argv:
    LIST.write_text(attributes(), encoding="utf-8")
ours = our_types()
differences = sorted(set(attributes().splitlines()) ^ set(LIST.read_text(encoding="utf-8").splitlines()))
differences += [f"type {name}" for name, values in their_types().items() if ours.get(name) != values]
print("\n".join(differences) or "The attributes and standard types are those of this PyPSA.")
sys.exit(1 if differences else 0)
