"""Writes plain.xlsx and pypsa.nc from the folders beside it, with the libraries that users' files come from.

Needs openpyxl, xarray and netCDF4. The tests only read the results.
"""
from pathlib import Path

import pandas as pd
import xarray as xr

here = Path(__file__).parent

with pd.ExcelWriter(here / "plain.xlsx") as workbook:
    for file in sorted((here / "plain").glob("*.csv")):
        table = pd.read_csv(file, dtype={"node": str, "from": str, "to": str})
        if "time" in table:
            table["time"] = pd.to_datetime(table["time"])
        table.to_excel(workbook, sheet_name=file.stem.capitalize(), index=False)

# The layout of PyPSA's export_to_netcdf.
network = xr.Dataset()
snapshots = pd.read_csv(here / "pypsa" / "snapshots.csv", parse_dates=["snapshot"])
network["snapshots"] = snapshots["snapshot"].values
for file in sorted((here / "pypsa").glob("*.csv")):
    table = pd.read_csv(file, index_col=0, keep_default_na=False)
    if "-" in file.stem:
        name = file.stem.replace("-", "_t_")
        network[f"{name}_i"] = table.columns.values
        network[name] = (("snapshots", f"{name}_i"), table.values)
    elif file.stem != "snapshots":
        network[f"{file.stem}_i"] = table.index.values
        for column in table:
            network[f"{file.stem}_{column}"] = (f"{file.stem}_i", table[column].values)
network.to_netcdf(here / "pypsa.nc")
