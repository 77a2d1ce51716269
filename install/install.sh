#!/bin/sh
# Installs frpxl for LibreOffice Calc on macOS or Linux. "sh install.sh --remove" undoes it.
case $0 in */*) folder=${0%/*} ;; *) folder=. ;; esac
for python in python3 python3.14 python3.13 python3.12 python3.11; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        exec "$python" "$folder/install.py" "$@"
    fi
done
echo "frpxl needs Python 3.11 or newer, and it is not on this computer."
echo "Get it from https://www.python.org/downloads/ or your package manager, then run this again."
exit 1
