"""Registers the IJava kernel with Jupyter under the name "dyngal".

Run `mvn package -Dmaven.test.skip=true` first, then `python environment/kernel.py`. This needs no
shell, so it also serves on Windows. A kernel named "java" is left alone.
"""

import argparse
import json
import os
import shutil
import sys
from pathlib import Path

NAME = "dyngal"
PROJECT = Path(__file__).resolve().parent.parent
LIBRARY = PROJECT / "target" / "dyngal-all.jar"
IJAVA = PROJECT / "target" / "ijava.jar"
STARTER = PROJECT / "target" / "dyngal-kernel.jar"


def find_java():
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if not java:
        sys.exit("Install a JDK, version 17 or newer, or point JAVA_HOME at one.")
    return java


def specification():
    options = PROJECT / "environment" / "jvm.options"
    main = ["-cp", f"{IJAVA}{os.pathsep}{STARTER}", "org.dyngal.notebook.KernelMain"]
    return {
        "argv": [find_java(), f"@{options}", *main, "{connection_file}"],
        "display_name": "Java (dyngal)",
        "language": "java",
        # A signal would end the JVM; a message only interrupts the running cell.
        "interrupt_mode": "message",
        "env": {"IJAVA_CLASSPATH": LIBRARY.as_posix()},
    }


def install(data_folder, spec):
    folder = Path(data_folder, "kernels", NAME)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "kernel.json").write_text(json.dumps(spec, indent=2), encoding="utf-8")
    return folder


def user_data_folder():
    try:
        from jupyter_core.paths import jupyter_data_dir
    except ImportError:
        sys.exit(
            "Install Jupyter first: python -m pip install -r environment/requirements.txt"
        )
    return jupyter_data_dir()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--into", metavar="FOLDER", help="a Jupyter data folder (default: your own)"
    )
    chosen = parser.parse_args().into
    if not (LIBRARY.exists() and IJAVA.exists() and STARTER.exists()):
        sys.exit(
            f"Build the jars first: run `mvn package -Dmaven.test.skip=true` in {PROJECT}"
        )
    folder = install(chosen or user_data_folder(), specification())
    if not chosen:
        print(f'Installed the kernel "Java (dyngal)" in {folder}')


if __name__ == "__main__":
    main()
