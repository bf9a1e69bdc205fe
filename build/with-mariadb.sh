#!/usr/bin/env bash
# Runs a command beside a MariaDB of its own, whose connection string is in QUERYHTMX_MARIADB. It listens only on a
# socket in a temporary folder. As root on Debian, this installs MariaDB where it is missing.
set -euo pipefail

PATH="$PATH:/usr/sbin"
if ! command -v mariadbd >/dev/null && [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq mariadb-server
fi
command -v mariadbd >/dev/null || { echo "Install MariaDB, or put its mariadbd on the PATH." >&2; exit 1; }

folder=$(mktemp -d /tmp/queryhtmx-mariadb.XXXXXX)
server=
trap '[ -z "$server" ] || { kill "$server" && wait "$server"; } || true; rm -rf "$folder"' EXIT

# The collation ignores case and accents, as the defaults of MariaDB and MySQL do.
options=(--no-defaults --datadir="$folder/data" --user="$(id -un)" --character-set-server=utf8mb4 --collation-server=utf8mb4_general_ci)
mariadb-install-db "${options[@]}" --auth-root-authentication-method=normal --skip-test-db >"$folder/log" 2>&1 || { cat "$folder/log" >&2; exit 1; }
mariadbd "${options[@]}" --skip-networking --socket="$folder/socket" --innodb-flush-log-at-trx-commit=0 >"$folder/log" 2>&1 &
server=$!

until mariadb-admin --no-defaults --socket="$folder/socket" --user=root ping >/dev/null 2>&1; do
  kill -0 "$server" 2>/dev/null || { cat "$folder/log" >&2; exit 1; }
  sleep 0.2
done

QUERYHTMX_MARIADB="Server=$folder/socket;Protocol=Unix;User ID=root" "$@"
