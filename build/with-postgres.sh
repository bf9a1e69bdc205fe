#!/usr/bin/env bash
# Runs a command beside a PostgreSQL of its own, whose connection string is in QUERYHTMX_POSTGRES. It listens only on a
# socket in a temporary folder. As root on Debian, this installs PostgreSQL where it is missing.
set -euo pipefail

find_programs() { find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort -V | tail -1 || true; }
if [ -z "$(find_programs)" ] && [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq postgresql
fi

programs=$(find_programs)
[ -n "$programs" ] || programs=$(dirname "$(command -v initdb || { echo "Install PostgreSQL, or put its initdb on the PATH." >&2; exit 1; })")

# PostgreSQL refuses to run as root.
postgres() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$programs/$1" "${@:2}"); else "$programs/$1" "${@:2}"; fi; }

folder=$(mktemp -d /tmp/queryhtmx-postgres.XXXXXX)
trap 'postgres pg_ctl -D "$folder" -m immediate stop >/dev/null || true; rm -rf "$folder"' EXIT
[ "$(id -u)" != 0 ] || chown postgres "$folder"
postgres initdb -D "$folder" -U tests -A trust -E UTF8 --locale=C.UTF-8 --no-sync >/dev/null
postgres pg_ctl -D "$folder" -l "$folder/log" -o "-h '' -k $folder -c fsync=off" -w start >/dev/null

QUERYHTMX_POSTGRES="Host=$folder;Username=tests;Database=postgres" "$@"
