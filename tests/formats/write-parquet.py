"""Writes writers/: one demand across the repeated hour of October, as pandas, polars and DuckDB save it."""
from datetime import timedelta, timezone
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl

here = Path(__file__).parent / "writers"
times = pd.date_range("2025-10-26 00:00", periods=4, freq="h", tz="Europe/Berlin")
demand = pd.DataFrame({"time": times, "total": [1000.25, 1010.5, 990.75, 1020.0]})

demand.to_parquet(here / "pandas-int96.parquet", use_deprecated_int96_timestamps=True)
demand.set_index("time").tz_convert(timezone(timedelta(hours=1))).to_parquet(here / "pandas-offset.parquet")
demand.assign(checked=True).to_parquet(here / "pandas-flags.parquet", data_page_version="2.0")
pl.from_pandas(demand).with_row_index().write_parquet(here / "polars.parquet")
duckdb.sql("select time, total::decimal(12, 2) as total from demand").create("decimals")
duckdb.sql(f"copy decimals to '{here / 'duckdb-v2.parquet'}' (parquet_version v2)")
