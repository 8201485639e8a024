"""Set up hxcore in .venv beside this file, then serve the workbench, design an example or test.

python run.py serve [ARGUMENTS] open the workbench; the arguments go to `hxcore serve`
python run.py example [NAME]    design one of the studies in studies/
python run.py test [ARGUMENTS]  run the tests; the arguments go to pytest
"""

import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def fail(message):
    """Status 1 would say that no exchanger meets the study."""
    print(message, file=sys.stderr)
    sys.exit(2)


def install(target):
    """Install once, and again when the project's requirements change."""
    stamp, wanted = HOME / f"installed{target}.toml", (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Installing hxcore into .venv. This takes a minute or two, once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(HOME, with_pip=True, clear=True)
    if run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target):
        fail("pip could not install hxcore. Its message is above.")
    stamp.write_bytes(wanted)


def run(module, *arguments):
    return subprocess.call([PYTHON, "-m", module, *arguments], cwd=ROOT)


def serve(*arguments):
    """In the caller's own folder. The server takes this process's place, and so its signals."""
    command = [str(PYTHON), "-P", "-m", "hxcore", "serve", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(task="", *arguments):
    if sys.version_info < (3, 11):  # noqa: UP036
        fail("hxcore needs Python 3.11 or later. Run this file with a newer one.")
    if task == "serve":
        install(".")
        return serve(*arguments)
    if task == "example" and len(arguments) <= 1:
        install(".")
        name = arguments[0] if arguments else "benzene-heater"
        return run("hxcore", "design", f"studies/{name}.toml")
    if task == "test":
        install(".[test]")
        return run(
            "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", *arguments
        )
    return fail(__doc__)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
