"""The peer of pandas.js. `pandas-peer.py CLOCK FILE` prints each task's answer and milliseconds, as JSON."""
import json
import sys
import time

import pandas

clock, path = sys.argv[1:]
now = time.process_time if clock == "cpu" else time.perf_counter

TASKS = {
    "mean24": lambda x: x.rolling(24).mean(),
    "mean720": lambda x: x.rolling(720).mean(),
    "median": lambda x: x.rolling(25).median(),
    "smooth": lambda x: x.ewm(alpha=0.1, adjust=False).mean(),
    "maximum": lambda x: x.rolling("24h").max(),
    "daily": lambda x: x.resample("D").mean(),
    "lookup": lambda x: x.reindex(pandas.date_range(x.index[0], x.index[-1], freq="60min"), method="ffill"),
}


def timed(work):
    start = now()
    result = work()
    return result, 1000 * (now() - start)


def summary(series):
    return [float(each) for each in (series.count(), series.min(), series.max(), series.mean(), series.std(ddof=0))]


# Reading takes the same for every task, so it is timed once and counted for each.
x, reading = timed(lambda: pandas.read_csv(path, parse_dates=["time"], index_col="time")["value"])
results = {}
for name, task in TASKS.items():
    answer, ms = timed(lambda: summary(task(x)))
    results[name] = {"answer": answer, "ms": reading + ms, "afterReading": ms}
print(json.dumps(results))
