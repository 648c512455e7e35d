"""The public instances, with the best objectives that their sources give."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from driver import Source


@dataclass(frozen=True)
class Published:
    file: str
    format: str
    best: float | None
    proven: bool = True
    number: int | None = None
    """Where the file holds several instances."""

    @property
    def name(self) -> str:
        stem = self.file.split(".")[0]
        return stem if self.number is None else f"{stem}, no. {self.number}"

    def source(self, folders: Sequence[Path]) -> Source | None:
        """Looks for the file anywhere under the folders."""
        found = next((path for folder in folders for path in sorted(folder.rglob(self.file))), None)
        return None if found is None else Source(str(found), self.format, self.number or 1)


TARGETS = [
    *(Published("gap1.txt", "gap", best, number=k) for k, best in enumerate((336, 327, 339, 341, 326), 1)),
    Published("p0033.mps.gz", "mps", 3089),
    Published("lseu.mps.gz", "mps", 1120),
    Published("stein27.mps.gz", "mps", 18),
    Published("karate.lp.xz", "lp", 20),
    Published("had12.dat", "qaplib", 1652),
    Published("jeu_100_25_1.txt", "qkp", 18558),
]

# None of these was run while the general walk's constants were chosen.
HELD_OUT = [
    Published("tai20a.txt", "qaplib", 703482),
    Published("els19.txt", "qaplib", 17212548),
    Published("bur26a.txt", "qaplib", 5426670),
    Published("kra30a.txt", "qaplib", 88900),
    Published("ste36a.txt", "qaplib", 9526),
    Published("r_200_100_1.txt", "qkp", None),
    Published("r_300_50_1.txt", "qkp", None),
    Published("pql2.lp", "lp", -29508, proven=False),
    Published("bqp500-1.sparse", "biqmac", -116586, proven=False),
    Published("G22.txt", "maxcut", 13359, proven=False),
    Published("gap12.txt", "gap", None, number=1),
    Published("gk01.dat", "", 3766, proven=False),
    Published("ms_03_050_002.lp", "lp", 0),
    Published("stein45.gz", "mps", 30),
    Published("seymour.gz", "mps", 423, proven=False),
    Published("p0282.gz", "mps", 258411),
    Published("p2756.gz", "mps", 3124),
    Published("cap6000.gz", "mps", -2451377),
    Published("harp2.gz", "mps", -73899798),
    Published("mod010.gz", "mps", 6548),
    Published("air03.gz", "mps", 340160),
]
