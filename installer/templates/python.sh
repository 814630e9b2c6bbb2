#!/bin/sh
# The program's own Python. Started through the loader, it needs no execute bit, which a USB stick
# may lack, and its libraries do not reach other programs as LD_LIBRARY_PATH would.
here=$(dirname "$(readlink -f "$0")")
exec /lib64/ld-linux-x86-64.so.2 --library-path '$ORIGIN/lib' "$here/python3.11" -B "$@"
