"""Loads qgrid's exports in dimod and HiGHS, and compares with the reference cases and with qgrid's own solvers."""

import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import dimod
import highspy
import numpy as np
from dimod.serialization import coo

REFERENCE = json.loads(Path("core/src/test/resources/cases.json").read_text())
CASES = {case["name"]: case for case in REFERENCE["small"] + REFERENCE["large"]}
HIKING = "examples/instances/hiking.csv"


def qgrid(*arguments: str) -> str:
    return subprocess.run(["./qgrid", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def load_coo(*arguments: str) -> dimod.BinaryQuadraticModel:
    text = qgrid("export", "--to", "coo", *arguments)
    model = coo.loads(text)
    model.offset = float(re.findall(r"^# offset=(\S+)", text, re.MULTILINE)[0])
    return model


class Exports(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, instance: dict[str, Any]) -> str:
        path = self.folder / "instance.json"
        path.write_text(json.dumps(instance))
        return str(path)

    def solve_lp(self, file: str) -> tuple[float, str]:
        path = self.folder / "program.lp"
        path.write_text(qgrid("export", file, "--to", "lp"))
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", 0.0)
        self.assertEqual(highs.readModel(str(path)), highspy.HighsStatus.kOk)
        highs.run()
        self.assertEqual(highs.getModelStatus(), highspy.HighsModelStatus.kOptimal)
        return highs.getObjectiveValue(), "".join(str(round(bit)) for bit in highs.getSolution().col_value)

    def test_dimod_gives_every_state_the_energy_of_the_reference(self) -> None:
        cases = [case for case in CASES.values() if "qubo" in case]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["name"]):
                samples = dimod.ExactSolver().sample(load_coo(self.file(case["instance"])))
                states = samples.record.sample[:, np.argsort(samples.variables)]
                expected = ((states @ np.array(case["qubo"]["upper_triangle"])) * states).sum(axis=1)
                np.testing.assert_array_equal(samples.record.energy, expected + case["qubo"]["constant"])

    def test_dimod_finds_the_ground_energy_of_qubo_exact_under_every_encoding(self) -> None:
        revenues = [[3.5, 5], [4, 0], [2, 2.25]]
        file = self.file({"variant": "mukp", "revenues": revenues, "weights": [2, 3, 0], "capacities": [3, 2]})
        for encoding in ["binary", "one-hot", "pairwise", "unbalanced"]:
            with self.subTest(encoding):
                options = [file, "--encoding", encoding, "--multiplier", "0.37"]
                ours = json.loads(qgrid("solve", *options, "--solver", "qubo-exact", "--json"))
                model = load_coo(*options)
                self.assertEqual(model.num_variables, ours["variables"])
                self.assertAlmostEqual(dimod.ExactSolver().sample(model).first.energy, ours["energy"], places=9)

    def test_highs_finds_the_optimum(self) -> None:
        for name in ["mdkp-6-4", "mukp-6-4", "mdkp-50-20", "mukp-25-10"]:
            with self.subTest(name):
                self.assertAlmostEqual(self.solve_lp(self.file(CASES[name]["instance"]))[0], CASES[name]["optimum"])
        ours = json.loads(qgrid("solve", HIKING, "--solver", "ip", "--json"))
        self.assertAlmostEqual(self.solve_lp(HIKING)[0], ours["objective"])

    def test_the_first_item_is_the_first_variable(self) -> None:
        weights = [[0.3, 0.3, 0.3], [0, 0, 0]]
        file = self.file({"variant": "mdkp", "revenues": [9, 4, 1], "weights": weights, "capacities": [0.3, 0]})
        self.assertEqual(self.solve_lp(file), (9, "100"))
        ground = dimod.ExactSolver().sample(load_coo(file)).first.sample
        self.assertEqual([ground[j] for j in range(3)], [1, 0, 0])

    def test_highs_finds_the_optimum_of_an_exported_program(self) -> None:
        for name in ["assignment", "covering"]:
            with self.subTest(name):
                file = f"examples/instances/{name}.lp"
                ours = json.loads(qgrid("solve", file, "--solver", "ip", "--json"))
                self.assertAlmostEqual(self.solve_lp(file)[0], ours["objective"])

    def test_the_map_turns_a_ground_state_into_the_optimum(self) -> None:
        file = self.folder / "model.lp"
        file.write_text(
            "Minimize\n 2 a - 3 b + 1.5 c + 4\nSubject To\n r: a + b >= 1\n s: 2 b - c <= 3\n"
            "Bounds\n -2 <= a <= 3\n 0 <= b <= 2\nGeneral\n a b\nBinary\n c\nEnd\n"
        )
        options = [str(file), "--lambda", "100"]
        meaning = json.loads(qgrid("export", "--to", "map", *options))
        ground = dimod.ExactSolver().sample(load_coo(*options)).first
        answer = {
            v["name"]: v["offset"] + sum(w * int(ground.sample[j]) for j, w in zip(v["bits"], v["worths"], strict=True))
            for v in meaning["variables"]
        }
        self.assertEqual(answer, {"a": -1, "b": 2, "c": 1})
        self.assertAlmostEqual(ground.energy, -2.5)


if __name__ == "__main__":
    unittest.main()
