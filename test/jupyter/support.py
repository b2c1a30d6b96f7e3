"""Importing this registers the kernel in a temporary folder, and keeps Jupyter away from the user's own files."""
import atexit
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOME = Path(tempfile.mkdtemp(prefix="corec jupyter "))
atexit.register(shutil.rmtree, HOME)

# Reads a far element of a chaotic stream, which nothing can shorten.
ENDLESS = "chaos = float(0.3):(3.9[*]chaos[*](1[-]chaos)); chaos(1e15)"

os.environ.update(
    JUPYTER_DATA_DIR=str(HOME / "data"),
    JUPYTER_CONFIG_DIR=str(HOME / "config"),
    IPYTHONDIR=str(HOME / "ipython"),
)
subprocess.run(["node", ROOT / "install.js"], check=True, stdout=subprocess.DEVNULL)
