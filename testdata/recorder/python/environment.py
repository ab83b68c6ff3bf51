"""Tells the runner the versions of the packages named, and where this environment lives."""

import json
import sys
import sysconfig
from importlib.metadata import version

packages = [f"{name}@{version(name)}" for name in sys.argv[1:]]
paths = {sys.prefix: "/app/.venv", sysconfig.get_path("stdlib"): "/app/stdlib"}
print(json.dumps({"packages": packages, "paths": paths}))
