#!/usr/bin/env bash
# Becomes one node of OpenSearch, on loopback, with all of its files in a folder. Once it listens, its address is in
# FOLDER/logs/http.ports. Where OpenSearch is missing, this installs it from conda-forge.
#
#   build/opensearch-node.sh FOLDER [-Esetting=value...]
set -euo pipefail
version=3.5.0
folder=$1

# OpenSearch refuses to run as root, and another user cannot read root's home.
if [ "$(id -u)" = 0 ]; then cache=/var/cache; else cache=${XDG_CACHE_HOME:-$HOME/.cache}; fi
prefix=$cache/queryhtmx/opensearch-$version
home=$prefix/libexec/opensearch
if [ ! -d "$home/plugins" ]; then
  installer=$(command -v micromamba mamba conda | head -1) || true
  [ -n "$installer" ] || { echo "Install micromamba or conda, which fetch OpenSearch from conda-forge." >&2; exit 1; }
  rm -rf "$prefix"
  "$installer" create -y -q -p "$prefix" --override-channels -c conda-forge "opensearch=$version"
  mkdir "$home/plugins"
fi

mkdir -p "$folder"/{config,data,logs,tmp}
cp "$home/config/log4j2.properties" "$folder/config"
grep -vE 'logs/|HeapDump' "$home/config/jvm.options" >"$folder/config/jvm.options"
cat >"$folder/config/opensearch.yml" <<YAML
path.data: $folder/data
path.logs: $folder/logs
network.host: 127.0.0.1
node.portsfile: true
cluster.routing.allocation.disk.threshold_enabled: false
YAML

user=()
if [ "$(id -u)" = 0 ]; then
  chown -R nobody "$folder"
  user=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
fi

export OPENSEARCH_JAVA_HOME=$prefix/lib/jvm OPENSEARCH_PATH_CONF=$folder/config OPENSEARCH_TMPDIR=$folder/tmp
cd "$folder"
exec "${user[@]}" "$home/bin/opensearch" "${@:2}"
