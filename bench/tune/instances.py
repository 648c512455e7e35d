"""The public instances, with their published optima or best known values."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    name: str
    kind: str
    file: str
    options: str
    optimum: float
    held_out: bool = False
    """Whether it played no part in choosing the search's constants."""


GAP = "--format gap --sense max --index"
CASES = [
    Case("gap1, 1", "assignment", "layouts/gap1.txt", f"{GAP} 1", 336),
    Case("p0033", "MIPLIB", "programs/p0033.mps.gz", "", 3089),
    Case("lseu", "MIPLIB", "programs/lseu.mps.gz", "", 1120),
    Case("stein27", "covering", "programs/stein27.mps.gz", "", 18),
    Case("karate", "independent set", "programs/karate.lp.xz", "", 20),
    Case("had12", "quadratic assignment", "layouts/had12.dat", "--format qaplib", 1652),
    Case("jeu_100_25_1", "quadratic knapsack", "layouts/jeu_100_25_1.txt", "--format qkp", 18558),
    Case("mknap1, 7", "MDKP", "orlib/mknap1.txt", "--index 7", 16537),
    Case("mknapcb1, 1", "MDKP", "orlib/mknapcb1.txt", "--index 1", 24381),
    Case("probT1_0U", "MUKP", "multiple/probT1_0U_R50_T002_M010_N0020_seed01.txt", "", 9114),
    Case("gap1, 5", "assignment", "layouts/gap1.txt", f"{GAP} 5", 326, held_out=True),
    Case("block_milp", "block program", "programs/block_milp.lp", "", -88, held_out=True),
    Case("gt2", "MIPLIB", "programs/gt2.mps.gz", "", 21166, held_out=True),
    Case("mknapcb7, 1", "MDKP", "orlib/mknapcb7.txt", "--index 1", 21946, held_out=True),
    Case("knapPI_1_50, 1", "knapsack", "pisinger/knapPI_1_50_1000.csv", "--index 1", 8373, held_out=True),
    Case("gap1, 3", "assignment", "layouts/gap1.txt", f"{GAP} 3", 339, held_out=True),
    Case("nug5", "quadratic assignment", "layouts/nug5.txt", "--format qaplib", 50, held_out=True),
    Case("kplib_s000", "knapsack", "knapsack/kplib_s000.kp", "", 20995, held_out=True),
    Case("probT1_1W", "MUKP", "multiple/probT1_1W_R50_T002_M010_N0020_seed01.txt", "", 5684, held_out=True),
    Case("farm", "independent set", "programs/farm.lp", "", 10, held_out=True),
]
