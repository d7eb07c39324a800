"""Sorts the lines of a file with an ecosystem's own library, and prints the milliseconds that the sort took."""

import functools
import sys
import time

scheme, source, target = sys.argv[1:]
if scheme == "pep440":
    from packaging.version import Version as key
else:
    import apt_pkg

    apt_pkg.init()
    key = functools.cmp_to_key(apt_pkg.version_compare)

with open(source) as file:
    versions = file.read().split()
start = time.perf_counter()
versions = sorted(versions, key=key)
print((time.perf_counter() - start) * 1000)
with open(target, "w") as file:
    file.write("\n".join(versions))
