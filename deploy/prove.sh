#!/usr/bin/env bash
# Starts the cluster, checks what its instances must share, and runs the Catalog's browser specs through nginx while
# one instance is stopped. Then it runs them on two nodes of OpenSearch, one of which is stopped.
# Usage: deploy/prove.sh [2|4], for the version of htmx.
set -euo pipefail
cd "$(dirname "$0")/.."
version=${1:-2}
shop=http://127.0.0.1:5310/shop
state=artifacts/cluster

expect() {
  [ "$2" = "$3" ] || { echo "FAILED: $1. Expected '$2', got '$3'." >&2; exit 1; }
  echo "ok: $1"
}
header() { curl -s -o /dev/null -w "%header{$1}" "${@:2}"; }
sql() { psql -h 127.0.0.1 -p 5313 -U catalog -qAt catalog "$@"; }
waiting() { sql -c "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"; }
until_waiting() { for _ in $(seq 100); do [ "$(waiting)" = "$1" ] && break; sleep 0.1; done; waiting; }
served_by() { grep -c "^127.0.0.1:531$1 " "$state/access.log" || true; }

dotnet build e2e >/dev/null
deploy/cluster.sh start "--Htmx:Version=$version"
trap 'deploy/cluster.sh stop' EXIT

# One instance's entry in Redis serves the other, under another spelling, with its own history header.
partial=(-H 'Host: shop.example' -H 'Query-Request: link')
curl -fs -o /dev/null "${partial[@]}" -H 'HX-Current-URL: http://shop.example/#one' 'http://127.0.0.1:5311/?inStock=true&max=50'
hit=("${partial[@]}" -H 'HX-Current-URL: http://shop.example/?inStock=true&max=50#two' 'http://127.0.0.1:5312/?MAX=50.0&inStock=on')
expect "the other instance answers from Redis" true "$([ -n "$(header age "${hit[@]}")" ] && echo true)"
expect "a hit has its own history header" '/?inStock=true&max=50#two' "$(header hx-replace-url "${hit[@]}")"

token=$(curl -fs -c "$state/cookies" http://127.0.0.1:5311/products/1 | grep -oP 'Token" type="hidden" value="\K[^"]*')
expect "one instance's antiforgery token is good on the other" /products/1 \
  "$(header location -b "$state/cookies" -d "__RequestVerificationToken=$token" 'http://127.0.0.1:5312/products/1?handler=Favourite')"

for _ in 1 2; do
  expect "nginx does not answer a partial from its cache" MISS "$(header x-cache -H 'Query-Request: link' "$shop/?max=7")"
  expect "nginx answers a page with a page" 1 "$(curl -fs "$shop/?max=7" | grep -c '<html')"
done
expect "nginx does cache the page" HIT "$(header x-cache "$shop/?max=7")"

# A lock keeps the query waiting for as long as the request lives. Not through nginx, which finishes a request that it could cache.
coproc LOCK { sql; }
echo "BEGIN; LOCK TABLE \"Products\"; SELECT 'locked';" >&"${LOCK[1]}"
read -r _ <&"${LOCK[0]}"
curl -s -o /dev/null 'http://127.0.0.1:5311/api/products?max=9' &
request=$!
expect "a request's query is running" 1 "$(until_waiting 1)"
kill "$request"
expect "aborting the request cancels its query" 0 "$(until_waiting 0)"
echo 'ROLLBACK; \q' >&"${LOCK[1]}"

specs_while_stopping() {
  CATALOG_URL=$shop dotnet test e2e --no-build --filter "(ShopSpecs|RandomWalkSpecs)&DisplayName!~Htmx$((6 - version))" &
  local specs=$! before
  while [ "$(served_by 1)" -lt 20 ] && kill -0 "$specs" 2>/dev/null; do sleep 0.2; done
  deploy/cluster.sh "$@"
  before=$(served_by 2)
  wait "$specs"
  expect "the specs went on after $*" true "$([ "$(served_by 2)" -gt $((before + 20)) ] && echo true)"
  expect "nobody saw a server error" 0 "$(grep -cE ' 5[0-9]{2} (GET|POST) ' "$state/access.log" || true)"
}

specs_while_stopping stop-instance 1

deploy/cluster.sh stop
deploy/cluster.sh start-indexed "--Htmx:Version=$version" --Catalog:CacheSeconds=0
copies() { curl -fs 'http://127.0.0.1:5316/_cat/shards/catalog-*.v*?h=state' | grep -c STARTED; }
expect "the index was built once, and each node has a copy" 2 "$(copies)"
specs_while_stopping stop-node
expect "one copy is left" 1 "$(copies)"
expect "the database never answered in the engine's place" 0 "$(cat "$state"/instance?.log | grep -c 'answers in its place' || true)"
