"""Solves CSV folders with PyPSA and HiGHS, on one thread, and prints a line of JSON for each.

Usage: solve.py [--gap SHARE] [--seconds LIMIT] [--save] FOLDER...
"""

import argparse
import json
import logging
import warnings

import pypsa


def quieten():
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    pypsa.options.general.allow_network_requests = False


def solve(network, folder, gap=0.0, seconds=600.0):
    options = {"threads": 1, "mip_rel_gap": gap, "time_limit": seconds, "output_flag": False}
    _, condition = network.optimize(solver_name="highs", solver_options=options, io_api="direct")
    result = {"folder": folder, "condition": condition, "cost": network.objective, "version": pypsa.__version__}
    print(json.dumps(result), flush=True)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--gap", type=float, default=0.0)
    parser.add_argument("--seconds", type=float, default=600.0)
    parser.add_argument("--save", action="store_true", help="write each solved network beside its folder, as netCDF")
    arguments = parser.parse_args()
    quieten()
    for folder in arguments.folders:
        network = pypsa.Network(folder)
        solve(network, folder, arguments.gap, arguments.seconds)
        if arguments.save:
            network.export_to_netcdf(f"{folder}.nc")


if __name__ == "__main__":
    main()
