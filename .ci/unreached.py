"""Reads Cobertura reports, and names the lines of the core and the checker that none of them reached."""

import re
import sys
from xml.etree import ElementTree

LEAST_SHARE = 0.97


def main(reports: list[str]) -> int:
    is_reached: dict[tuple[str, int], bool] = {}
    for report in reports:
        for kind in ElementTree.parse(report).iter("class"):
            for path in re.findall(r"src/FairCut(?:\.Verify)?/.*", kind.attrib["filename"]):
                for line in kind.iter("line"):
                    place = (path, int(line.attrib["number"]))
                    is_reached[place] = is_reached.get(place, False) or line.attrib["hits"] != "0"
    unreached = sorted(place for place, reached in is_reached.items() if not reached)
    for path in dict(unreached):
        print(path, *(number for other, number in unreached if other == path))
    share = 1 - len(unreached) / len(is_reached)
    print(f"{share:.1%} of {len(is_reached)} lines are reached")
    return int(share < LEAST_SHARE)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
