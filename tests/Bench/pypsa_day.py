"""Clears one nodal day of a folder of plain tables with PyPSA and HiGHS, on one thread, and prints the result as JSON.

Usage: pypsa_day.py FOLDER DATE MARGIN GAP SECONDS
"""

import json
import logging
import sys
import warnings

import pandas as pd
import pypsa

VALUE_OF_LOST_LOAD = 3000


def read(folder, name, index):
    return pd.read_csv(f"{folder}/{name}.csv", index_col=index)


def on_day(series, date):
    rows = series[series.index.str.startswith(date)]
    return rows.set_axis(pd.to_datetime(rows.index))


def add_units(network, units, availability):
    size = units.p_max_mw.where(units.p_max_mw > 0, 1)
    committable = (units.p_min_mw > 0) | (units.no_load_cost > 0)
    profiled = units.profile.dropna()
    network.add(
        "Generator",
        units.index,
        bus=units.node,
        p_nom=units.p_max_mw,
        p_min_pu=units.p_min_mw / size,
        marginal_cost=units.marginal_cost,
        committable=committable,
        stand_by_cost=units.no_load_cost,
        start_up_cost=units.start_cost.fillna(0),
        min_up_time=units.min_up_h.fillna(0).astype(int),
        min_down_time=units.min_down_h.fillna(0).astype(int),
        ramp_limit_up=units.ramp_up_mw_h / size,
        ramp_limit_down=units.ramp_down_mw_h / size,
        ramp_limit_start_up=(units.start_mw / size).fillna(1),
        ramp_limit_shut_down=(units.stop_mw / size).fillna(1),
        # On for long before the day, which is the nearest that PyPSA has to a free beginning.
        up_time_before=1000,
    )
    network.generators_t.p_max_pu = availability[profiled].set_axis(profiled.index, axis=1)


def build(folder, date, margin):
    nodes, lines, storage = read(folder, "nodes", "node"), read(folder, "lines", "line"), read(folder, "storage", "storage")
    total = on_day(read(folder, "demand", "time"), date).total
    shares = nodes.load_share[nodes.load_share > 0] / nodes.load_share.sum()
    demand = pd.DataFrame({node: total * share for node, share in shares.items()})

    network = pypsa.Network()
    network.set_snapshots(total.index)
    network.add("Bus", nodes.index, v_nom=1)
    network.add("Line", lines.index, bus0=lines["from"], bus1=lines["to"], x=lines.x_pu / 100, s_nom=lines.limit_mw, s_max_pu=1 - margin)
    network.add("Load", shares.index, bus=shares.index, p_set=demand)
    add_units(network, read(folder, "units", "unit"), on_day(read(folder, "availability", "time"), date))
    network.add("Generator", shares.index, suffix=" unserved", bus=shares.index, p_nom=demand.max(), marginal_cost=VALUE_OF_LOST_LOAD)
    network.add(
        "StorageUnit",
        storage.index,
        bus=storage.node,
        p_nom=storage.discharge_mw,
        p_min_pu=-storage.charge_mw / storage.discharge_mw,
        max_hours=storage.energy_mwh / storage.discharge_mw,
        efficiency_store=storage.charge_efficiency,
        efficiency_dispatch=storage.discharge_efficiency,
        marginal_cost=storage.marginal_cost,
        cyclic_state_of_charge=True,
    )
    return network


def main(folder, date, margin, gap, seconds):
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    network = build(folder, date, float(margin))
    options = {"threads": 1, "mip_rel_gap": float(gap), "time_limit": float(seconds), "output_flag": False}
    _, condition = network.optimize(solver_name="highs", solver_options=options, io_api="direct")
    print(json.dumps({"condition": condition, "cost": network.objective, "version": pypsa.__version__}))


if __name__ == "__main__":
    main(*sys.argv[1:])
