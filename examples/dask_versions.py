"""The latest version of each name, and all rows in version order, on a Dask cluster.

    python3 dask_versions.py OUTPUT_FOLDER PART.tsv... [--scheduler ADDRESS] [--scheme NAME]

Each part is a TSV file with the same header, which has a name and a version column. Every worker needs versort on its
PATH, and must see the parts and the output folder. With no scheduler, two local worker processes do the work.
"""

import argparse
import subprocess
from pathlib import Path

import dask
import dask.dataframe as dd
import pandas as pd
from distributed import Client

NO_VERSION = 1


def versort(*args: str, table: bytes = b"") -> bytes:
    done = subprocess.run(["versort", *args], input=table, capture_output=True)
    if done.returncode not in (0, NO_VERSION):
        raise RuntimeError(done.stderr.decode())
    return done.stdout


def latest(scheme: str, path: str = "-", table: bytes = b"") -> bytes:
    # The scheme is always named: parts left to guess might not guess alike.
    return versort("latest", "--by", "name", "--scheme", scheme, path, table=table)


def latest_of_latests(scheme: str, tables: list[bytes]) -> bytes:
    """The parts stay in order, so ties and the order of names come out as from one process."""
    split = [table.split(b"\n", 1) for table in tables if table]
    return latest(scheme, table=split[0][0] + b"\n" + b"".join(rows for _, rows in split)) if split else b""


def keyed_rows(scheme: str, part: int, path: str) -> pd.DataFrame:
    """Each row as text, and what orders it: its key, then its place in the input. No cell may span lines."""
    lines = versort("key", "--scheme", scheme, path).decode().split("\n")[1:-1]
    cells = [line.rsplit("\t", 2) for line in lines]
    order = [f"{key} {part:06}{row:012}" for row, (_, key, _) in enumerate(cells)]
    return pd.DataFrame({"order": order, "row": [text for text, _, _ in cells]}, dtype=object)


def write_rows(rows: pd.DataFrame, path: Path) -> None:
    path.write_bytes("".join(f"{row}\n" for row in rows["row"]).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("output", type=Path)
    parser.add_argument("parts", nargs="+")
    parser.add_argument("--scheduler")
    parser.add_argument("--scheme", default="semver")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)

    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(args.scheduler) if args.scheduler else Client(**local) as client:
        latests = [dask.delayed(latest)(args.scheme, path) for path in args.parts]
        (args.output / "latest.tsv").write_bytes(dask.delayed(latest_of_latests)(args.scheme, latests).compute())

        keyed = [dask.delayed(keyed_rows)(args.scheme, part, path) for part, path in enumerate(args.parts)]
        ordered = dd.from_delayed(keyed, meta={"order": object, "row": object}).persist().set_index("order")
        slices = enumerate(ordered.to_delayed())
        dask.compute([dask.delayed(write_rows)(rows, args.output / f"sorted-{i:05}.tsv") for i, rows in slices])
        print(f"{len(args.parts)} parts on {len(client.nthreads())} workers")


if __name__ == "__main__":
    main()
