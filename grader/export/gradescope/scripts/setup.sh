#!/usr/bin/env bash
# Installs the grader in an environment of its own, beside this script.
# GRADER_PYTHON may name the Python to use.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")"
[[ -d wheels ]] || cd "${AUTOGRADER_SOURCE:-/autograder/source}"

find_python() {
    local python
    for python in ${GRADER_PYTHON:+"$GRADER_PYTHON"} python3 python3.{14,13,12,11}; do
        if "$python" -c 'import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    return 1
}

if ! python=$(find_python); then
    # Ubuntu 22.04 starts with Python 3.10 and offers 3.11. Later ones lack only venv.
    export DEBIAN_FRONTEND=noninteractive
    apt-get update || true
    apt-get install -y python3.11 python3.11-venv || apt-get install -y python3 python3-venv || true
    python=$(find_python) || {
        echo "setup.sh: Python 3.11 or later cannot be installed. Choose a newer base image." >&2
        exit 1
    }
fi

"$python" -m venv --clear venv
install() {
    venv/bin/python -m pip install --quiet --disable-pip-version-check --prefer-binary \
        "$@" wheels/*.whl --requirement requirements.txt
}
# The teacher's own versions of the libraries, if this Python can have them.
install --constraint versions.txt || install
venv/bin/python -I -c 'import grader.export.gradescope.autograder'
