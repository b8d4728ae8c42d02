#!/bin/sh
# try-guards.sh SPIRO-HOST LIBRARY runs a scenario for each of the main guards.
# It deletes a library that fails one, so that nothing can install it.
set -eu

for scenario in idle fork/after-use signals/unchanged signals/storm; do
    if ! SPIRO_HOST_PATIENCE=${SPIRO_HOST_PATIENCE:-60} "$1" "$2" "$scenario"; then
        rm -f "$2"
        echo "The library failed the scenario $scenario, so it was deleted. See docs/hosts.md." >&2
        exit 1
    fi
    echo "The guards pass $scenario"
done
