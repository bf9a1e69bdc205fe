#!/usr/bin/env bash
# Runs a command beside an OpenSearch of its own, whose URL is in QUERYHTMX_OPENSEARCH. It listens only on loopback, on
# a free port. Its heap is 1 GB, unless OPENSEARCH_JAVA_OPTS says otherwise.
set -euo pipefail

folder=$(mktemp -d /tmp/queryhtmx-opensearch.XXXXXX)
server=
trap '[ -z "$server" ] || { kill "$server" && wait "$server"; } || true; rm -rf "$folder"' EXIT

"$(dirname "$0")/opensearch-node.sh" "$folder" -Ediscovery.type=single-node -Ehttp.port=0 -Etransport.port=0 \
  >"$folder/log" 2>&1 &
server=$!

url() { echo "http://$(head -1 "$folder/logs/http.ports")"; }
until [ -s "$folder/logs/http.ports" ] && curl -fs --noproxy '*' "$(url)/_cluster/health?wait_for_status=yellow" >/dev/null; do
  kill -0 "$server" 2>/dev/null || { cat "$folder/log" >&2; server=; exit 1; }
  sleep 0.2
done

QUERYHTMX_OPENSEARCH=$(url) "$@"
