"""Draws small networks in PyPSA's own terms, saves each as a CSV folder, solves it, and prints a line of JSON for it.

Usage: draw.py FOLDER COUNT
"""

import random
import sys

import pandas as pd
import pypsa

from solve import quieten, solve


class Draw:
    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.network = pypsa.Network()
        minutes = self.dice.choice([60, 60, 15, 120])
        self.network.set_snapshots(pd.date_range("2025-06-02", periods=self.dice.randint(3, 8), freq=f"{minutes}min"))
        self.network.snapshot_weightings.loc[:, :] = minutes / 60
        self.buses = [f"b{n}" for n in range(self.dice.randint(2, 5))]

    def between(self, low, high):
        return round(self.dice.uniform(low, high), 2)

    def series(self, low, high):
        return [self.between(low, high) for _ in self.network.snapshots]

    def sometimes(self, **attributes):
        return attributes if self.dice.random() < 0.4 else {}

    def add(self, kind, name, *groups, **attributes):
        for group in groups:
            attributes.update(group)
        self.network.add(kind, name, **attributes)

    def grid(self):
        for bus in self.buses:
            self.add("Bus", bus, v_nom=380)
            self.add("Load", bus, bus=bus, p_set=self.series(20, 120))
            # With a dear supply and a dear sink at each bus, every network has a solution.
            self.add("Generator", f"{bus} reserve", bus=bus, p_nom=1000, marginal_cost=self.between(200, 400))
            self.add("Generator", f"{bus} sink", bus=bus, p_nom=1000, sign=-1, marginal_cost=self.between(20, 60))
        ends = [(self.dice.choice(self.buses[:n]), bus) for n, bus in enumerate(self.buses) if n > 0]
        ends += [self.dice.sample(self.buses, 2) for _ in range(2)]
        for k, (bus0, bus1) in enumerate(ends):
            kind, x = self.dice.choice([("Line", self.between(20, 90)), ("Transformer", self.between(0.01, 0.05))])
            rating = self.sometimes(s_max_pu=self.series(0.5, 1))
            self.add(kind, f"branch{k}", rating, bus0=bus0, bus1=bus1, x=x, s_nom=self.between(20, 90))
        bus0, bus1 = self.dice.sample(self.buses, 2)
        lossy = {"efficiency": self.between(0.8, 0.98), "marginal_cost": self.between(0, 5)}
        self.add("Link", "dc", self.dice.choice([lossy, {"p_min_pu": -0.7}]), bus0=bus0, bus1=bus1, p_nom=40)

    def thermal(self, name):
        on = {"up_time_before": self.dice.randint(1, 3)}
        off = {"up_time_before": 0, "down_time_before": self.dice.randint(1, 3)}
        self.add(
            "Generator",
            name,
            self.dice.choice([on, off]),
            self.sometimes(start_up_cost=self.between(0, 1500)),
            self.sometimes(shut_down_cost=self.between(0, 500)),
            self.sometimes(stand_by_cost=self.between(0, 400)),
            self.sometimes(min_up_time=self.dice.randint(2, 3), min_down_time=self.dice.randint(2, 3)),
            self.sometimes(ramp_limit_up=0.3, ramp_limit_down=0.3, ramp_limit_start_up=0.5, ramp_limit_shut_down=0.5),
            bus=self.dice.choice(self.buses),
            p_nom=self.between(50, 150),
            p_min_pu=self.between(0.2, 0.5),
            marginal_cost=self.between(15, 70),
            committable=True,
        )

    def always_on(self, name):
        self.add(
            "Generator",
            name,
            self.dice.choice([{"p_max_pu": self.series(0.3, 1)}, {"ramp_limit_up": 0.2, "ramp_limit_down": 0.25}]),
            self.sometimes(p_min_pu=0.2),
            self.sometimes(marginal_cost=self.series(-10, 90)),
            bus=self.dice.choice(self.buses),
            p_nom=self.between(50, 150),
        )

    def storage(self):
        self.add(
            "StorageUnit",
            "storage",
            self.dice.choice([{"cyclic_state_of_charge": True}, {"state_of_charge_initial": self.between(0, 20)}]),
            self.sometimes(efficiency_store=0.9, efficiency_dispatch=0.85),
            self.sometimes(standing_loss=0.02),
            self.sometimes(inflow=self.series(0, 20)),
            bus=self.dice.choice(self.buses),
            p_nom=self.between(20, 50),
            max_hours=self.between(2, 4),
        )

    def whole(self):
        self.grid()
        for k in range(self.dice.randint(1, 3)):
            self.thermal(f"thermal{k}")
            self.always_on(f"other{k}")
        self.storage()
        return self.network


def main(parent, count):
    quieten()
    for seed in range(int(count)):
        network, folder = Draw(seed).whole(), f"{parent}/drawn-{seed}"
        network.export_to_csv_folder(folder)
        solve(network, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
