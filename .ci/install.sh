#!/usr/bin/env bash
# Installs Setka in the given folder as a user would, both ways, and uses it away from the checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1"
cd "$1"

python3 -m venv venv
pip() { venv/bin/python -m pip --quiet --disable-pip-version-check "$@"; }

# From only the files that the Docker image is built from, which shows that those are enough.
mkdir source
sed -n 's/^!//p' "$checkout/.dockerignore" | tar -C "$checkout" -cf - -T - | tar -C source -xf -
pip wheel --no-deps --wheel-dir dist ./source
pip install dist/*.whl
pip check
venv/bin/python "$checkout/.ci/use_installed.py" from-wheel

pip uninstall --yes setka-timetable
pip install "git+file://$checkout"
venv/bin/python "$checkout/.ci/use_installed.py" from-git
