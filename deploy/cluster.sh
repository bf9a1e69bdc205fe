#!/usr/bin/env bash
# Runs two Catalogs on PostgreSQL and Redis behind nginx, all on loopback, at http://127.0.0.1:5310/shop/.
# Needs Debian's postgresql, redis-server and nginx. Everything lives in one temporary folder, which "stop" removes.
#
#   deploy/cluster.sh start [settings of the Catalog...]
#   deploy/cluster.sh start-indexed [settings...]   the same on two nodes of OpenSearch, each with a copy of the index
#   deploy/cluster.sh start-stores      PostgreSQL and Redis alone
#   deploy/cluster.sh stop-instance 1|2
#   deploy/cluster.sh stop-node         the node that the Catalogs ask first
#   deploy/cluster.sh stop
set -euo pipefail
cd "$(dirname "$0")/.."
PATH="$PATH:/usr/sbin"
link=artifacts/cluster
state=$(readlink "$link" || true)

# PostgreSQL refuses to run as root.
postgres() {
  local program
  program=$(find /usr/lib/postgresql -name "$1" | sort -V | tail -1)
  shift
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$program" "$@"); else "$program" "$@"; fi
}

await() {
  for _ in $(seq 600); do "$@" >/dev/null 2>&1 && return; sleep 0.5; done
  echo "Gave up waiting for: $*" >&2
  return 1
}

has_ended() { ! grep -qs '^State:\s*[^Z[:space:]]' "/proc/$1/status"; }

is_up_or_ended() { has_ended "$(cat "$state/instance$1.pid")" || grep -q 'Now listening' "$state/instance$1.log"; }

stop_process() {
  [ -f "$state/$1.pid" ] || return 0
  local pid
  pid=$(cat "$state/$1.pid")
  kill "$pid" 2>/dev/null || true
  await has_ended "$pid"
  rm -f "$state/$1.pid"
}

start_stores() {
  [ ! -d "$state" ] || { echo "A cluster is running. Stop it with: $0 stop" >&2; exit 1; }
  state=$(mktemp -d)
  chmod 755 "$state"
  mkdir -p artifacts "$state/postgres"
  ln -sfn "$state" "$link"
  [ "$(id -u)" != 0 ] || chown postgres "$state/postgres"
  postgres initdb -D "$state/postgres" -U catalog -A trust -E UTF8 --locale=C.UTF-8 >/dev/null
  postgres pg_ctl -D "$state/postgres" -l "$state/postgres/log" -o "-p 5313 -h 127.0.0.1 -k $state/postgres -c max_connections=200" -w start >/dev/null
  postgres createdb -h 127.0.0.1 -p 5313 -U catalog catalog
  redis-server --bind 127.0.0.1 --port 5314 --save '' --dir "$state" --daemonize yes --pidfile "$state/redis.pid" >/dev/null
  await redis-cli -p 5314 ping
}

is_green() { curl -fs 'http://127.0.0.1:5316/_cluster/health?wait_for_status=green&wait_for_nodes=2&timeout=1s'; }

# Only the second can manage the cluster. To survive the loss of any node takes three that can.
start_nodes() {
  for node in 1 2; do
    roles=$([ "$node" = 1 ] && echo data || echo data,cluster_manager)
    build/opensearch-node.sh "$state/node$node" -Enode.name="node$node" -Enode.roles="$roles" \
      -Ehttp.port=$((5314 + node)) -Etransport.port=$((5316 + node)) \
      -Ediscovery.seed_hosts=127.0.0.1:5318 -Ecluster.initial_cluster_manager_nodes=node2 >"$state/node$node.log" 2>&1 &
    echo $! >"$state/node$node.pid"

    # The first may still be installing OpenSearch.
    await test -d "$state/node$node/config"
  done
  await is_green
}

start_shop() {
  dotnet publish samples/Catalog -c Release -o artifacts/Catalog >/dev/null
  for instance in 1 2; do
    dotnet artifacts/Catalog/Catalog.dll --urls "http://127.0.0.1:531$instance" \
      --ConnectionStrings:Postgres="Host=127.0.0.1;Port=5313;Username=catalog;Database=catalog" \
      --ConnectionStrings:Redis=127.0.0.1:5314 "$@" >"$state/instance$instance.log" 2>&1 &
    echo $! >"$state/instance$instance.pid"
  done
  for instance in 1 2; do
    await is_up_or_ended "$instance"
    curl -fs -o /dev/null "http://127.0.0.1:531$instance/" || { cat "$state/instance$instance.log" >&2; stop; exit 1; }
  done
  nginx -p "$state" -e "$state/nginx-error.log" -c "$PWD/deploy/nginx.conf"
  echo "The shop is at http://127.0.0.1:5310/shop/"
}

stop() {
  [ -d "$state" ] || return 0
  for process in nginx instance1 instance2 redis node1 node2; do stop_process "$process"; done
  postgres pg_ctl -D "$state/postgres" -m fast stop >/dev/null || true
  rm -rf "$state" "$link"
}

case "${1:-}" in
  start) start_stores; start_shop "${@:2}" ;;
  start-indexed)
    start_stores
    start_nodes
    start_shop --ConnectionStrings:OpenSearch=http://127.0.0.1:5315,http://127.0.0.1:5316 "${@:2}"
    await is_green
    ;;
  start-stores) start_stores ;;
  stop-instance) stop_process "instance${2:?Which one, 1 or 2?}" ;;
  stop-node) stop_process node1 ;;
  stop) stop ;;
  *) sed -n '2,10s/^# \?//p' "$0" >&2; exit 2 ;;
esac
