#!/bin/sh
exec sh "$(dirname "$(readlink -f "$0")")/runtime/python" -m @MODULE@ "$@"
