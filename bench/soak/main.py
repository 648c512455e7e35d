"""Disturbs a grid of real processes with hundreds of seeded faults, and compares each run with a calm one."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import machine
import release


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    print(machine.describe(), flush=True)
    build = "mvn -B -q -Dquick -DskipTests -DskipITs -pl cli -am package dependency:build-classpath"
    subprocess.run([*build.split(), "-Dmdep.outputFile=target/test-classpath"], check=True, stdout=sys.stderr)
    target = Path("cli/target").resolve()
    libraries = (target / "test-classpath").read_text()
    with tempfile.TemporaryDirectory() as folder:
        java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dorg.slf4j.simpleLogger.defaultLogLevel=off"]
        driver = ["-cp", f"{target}/classes:{target}/test-classes:{libraries}", "io.qgrid.cli.SoakDriver"]
        given = [folder, str(arguments.seed), str(arguments.faults), str(release.built())]
        sys.exit(subprocess.run([*java, *driver, *given], cwd="cli", check=False).returncode)


if __name__ == "__main__":
    main()
