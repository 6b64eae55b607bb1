"""Writes src/report/geography.txt, the coastlines and borders of the maps, from Natural Earth's countries at 1:50m.

apt-get download r-cran-rnaturalearthdata && dpkg -x r-cran-rnaturalearthdata_*.deb earth && pip install rdata
python scripts/make_geography.py earth/usr/lib/R/site-library/rnaturalearthdata/data
"""

import argparse
import lzma
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import rdata

OUTPUT = Path(__file__).resolve().parents[1] / "src" / "report" / "geography.txt"
STEPS = 100  # To a degree.
ANTIMERIDIAN, NEAR_SOUTH_POLE = 180 * STEPS, -89 * STEPS
HEADER = """\
# Coastlines and borders from Natural Earth (naturalearthdata.com, public domain): its countries at 1:50m, as the
# R package rnaturalearthdata 0.1.0 has them. scripts/make_geography.py writes this file. Each line has a kind and
# an encoded polyline of longitudes and latitudes, in hundredths of a degree. A coast is a closed ring, and land is
# inside an odd number of them.
"""

Vertex = tuple[int, int]
Edge = tuple[Vertex, Vertex]


def country_rings(folder: Path) -> Iterator[list[Vertex]]:
    """R keeps each table of a package as raw LZMA2 after a header of five bytes, at the offset that its index gives."""
    warnings.simplefilter("ignore")  # rdata warns of each class of R that it has no Python class for.
    offset, size = rdata.read_rds(folder / "Rdata.rdx")["variables"]["countries50"]
    packed = (folder / "Rdata.rdb").read_bytes()[offset + 5 : offset + size]
    table = lzma.decompress(packed, lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2, "preset": 9}])
    for country in rdata.conversion.convert(rdata.parser.parse_data(table, extension=".rds")).polygons:
        for ring in country.Polygons:
            yield [(round(lon * STEPS), round(lat * STEPS)) for lon, lat in ring.coords[:-1]]


def on_cut(vertex: Vertex) -> bool:
    """Natural Earth cuts land at the antimeridian and the south pole, to make it flat."""
    return abs(vertex[0]) == ANTIMERIDIAN or vertex[1] < NEAR_SOUTH_POLE


def edges_of(ring: list[Vertex]) -> Iterator[Edge]:
    """A cut keeps only its ends, so that its two sides are the same edge."""
    kept = [v for i, v in enumerate(ring) if not all(map(on_cut, (ring[i - 1], v, ring[(i + 1) % len(ring)])))]
    kept = [(ANTIMERIDIAN if lon == -ANTIMERIDIAN else lon, lat) for lon, lat in kept]
    return ((min(a, b), max(a, b)) for a, b in pairwise(kept + kept[:1]) if a != b)


def chained(edges: Iterable[Edge]) -> Iterator[list[Vertex]]:
    """Joins edges into lines. Those with loose ends come first, so that the rest are rings."""
    neighbours: dict[Vertex, list[Vertex]] = defaultdict(list)
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    for start in sorted(neighbours, key=lambda vertex: (len(neighbours[vertex]) % 2 == 0, vertex)):
        while neighbours[start]:
            line = [start]
            while neighbours[line[-1]]:
                line.append(neighbours[line[-1]].pop())
                neighbours[line[-1]].remove(line[-2])
            yield line


def encoded(line: list[Vertex]) -> str:
    """Each difference from the vertex before, with its sign in the lowest bit, in five bits to a character."""
    text = ""
    for before, vertex in pairwise([(0, 0), *line]):
        for step in (vertex[0] - before[0], vertex[1] - before[1]):
            bits = 2 * step if step >= 0 else -2 * step - 1
            while bits >= 32:
                text += chr(63 + 32 + bits % 32)
                bits //= 32
            text += chr(63 + bits)
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="the data folder of the R package rnaturalearthdata")
    uses = Counter(edge for ring in country_rings(parser.parse_args().folder) for edge in edges_of(ring))
    coasts = chained(edge for edge, count in uses.items() if count % 2 == 1)
    borders = chained(edge for edge, count in uses.items() if count % 2 == 0 and not all(map(on_cut, edge)))
    lines = [f"{kind} {encoded(line)}\n" for kind, found in (("coast", coasts), ("border", borders)) for line in found]
    OUTPUT.write_text(HEADER + "".join(lines), encoding="ascii")


if __name__ == "__main__":
    main()
