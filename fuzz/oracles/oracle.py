"""Answers for one scheme, a line for each line of input.

`compare A B` gives -1, 0, 1 or `invalid`; `holds RANGE VERSION` gives true, false or `invalid`. Cells are split by tabs.
"""

import re
import sys


def sign(number):
    return (number > 0) - (number < 0)


def pep440():
    from packaging.specifiers import SpecifierSet
    from packaging.version import Version

    return {
        "compare": lambda a, b: (Version(a) > Version(b)) - (Version(a) < Version(b)),
        "holds": lambda text, version: SpecifierSet(text).contains(Version(version), prereleases=True),
    }


def debian():
    import apt_pkg

    apt_pkg.init()
    return {"compare": lambda a, b: sign(apt_pkg.version_compare(a, b))}


def rpm():
    import rpm as library

    def label(text):
        epoch, rest = re.fullmatch(r"(?:(\d+):)?(.*)", text).groups()
        version, hyphen, release = rest.rpartition("-")
        return (epoch or "0", version, release) if hyphen else (epoch or "0", rest, None)

    return {"compare": lambda a, b: library.labelCompare(label(a), label(b))}


questions = {"pep440": pep440, "debian": debian, "rpm": rpm}[sys.argv[1]]()
for line in sys.stdin:
    question, *cells = line.rstrip("\n").split("\t")
    try:
        print(str(questions[question](*cells)).lower())
    except ValueError:
        print("invalid")
