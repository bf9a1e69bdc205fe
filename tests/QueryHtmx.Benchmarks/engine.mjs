// The Catalog on OpenSearch against itself on PostgreSQL, and against a hand-written search, over HTTP.
// docs/performance.md gives the method.
//
//   build/with-postgres.sh build/with-opensearch.sh node tests/QueryHtmx.Benchmarks/engine.mjs <products> [tenfold]

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { publish, serve, stopServers } from "./servers.mjs";

const STATES = 100;
const [products, tenfold] = process.argv.slice(2);
const { QUERYHTMX_POSTGRES: postgres, QUERYHTMX_OPENSEARCH: engine } = process.env;
const database = `--ConnectionStrings:Postgres=${postgres};Database=catalog;Command Timeout=0`;
const onEngine = [database, `--ConnectionStrings:OpenSearch=${engine}`];
const app = publish("samples/Catalog", "Catalog");

const catalog = (port, count, ...settings) =>
  serve(port, app, `--Catalog:Products=${count}`, "--Catalog:CacheSeconds=0", ...settings);
const sql = (...args) =>
  execFileSync("psql", ["-h", /Host=([^;]*)/.exec(postgres)[1], "-U", "tests", "-qd", "catalog", ...args]);

/** The mix of catalog.lua: three states in ten have one filter of each of its lines. */
function states() {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const lines = readFileSync("tests/QueryHtmx.Benchmarks/catalog.lua", "utf8").match(/(?<=^ {2}\{).*(?=\},)/gm);
  const filters = lines.map((line) => JSON.parse(`[${line}]`));
  const pick = (options) => (random() < 0.3 ? [options[Math.floor(random() * options.length)]] : []);
  return Array.from({ length: STATES }, () => filters.flatMap(pick).join("&"));
}

async function timed(origin, state) {
  const start = performance.now();
  const response = await fetch(`${origin}/?${state}`, { headers: { "Query-Request": "link" } });
  const body = await response.text();
  assert.ok(response.ok, body);
  const ids = body.startsWith("{") ? JSON.parse(body).ids : (body.match(/(?<=id="product-)\d+/g) ?? []).map(Number);
  return { time: performance.now() - start, ids };
}

/** Only the engine's query cache is left, which keeps the matches of frequent filters, as a database keeps pages. */
async function quietEngine() {
  const headers = { "Content-Type": "application/json" };
  await fetch(`${engine}/_settings`, { method: "PUT", headers, body: '{"index.requests.cache.enable": false}' });
  const merges = async () => (await (await fetch(`${engine}/_stats/merge`)).json())["_all"].total.merges.current;
  while ((await merges()) > 0) await sleep(1000);
}

/** The sides take turns at each state, and must show the same rows. */
async function race(sides) {
  await quietEngine();
  const times = Object.keys(sides).map(() => []);
  for (const state of states().slice(0, STATES / 2)) {
    for (const { origin } of Object.values(sides)) await timed(origin, state);
  }
  for (const state of states()) {
    const runs = [];
    for (const { origin } of Object.values(sides)) runs.push(await timed(origin, state));
    for (const [side, { time, ids }] of runs.entries()) {
      assert.deepEqual(ids, runs[0].ids, state);
      times[side].push(time);
    }
  }
  for (const [side, name] of Object.keys(sides).entries()) {
    const at = (share) => times[side].toSorted((a, b) => a - b)[STATES * share].toFixed(0);
    console.log(`${name}: p50 ${at(0.5)} ms, p95 ${at(0.95)} ms`);
  }
}

async function indexed(count) {
  const start = performance.now();
  const side = await catalog(5305, count, ...onEngine);
  const peak = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${side.server.pid}/status`, "utf8"))[1] / 1024;
  const seconds = (performance.now() - start) / 1000;
  console.log(`${count} products: ready after ${seconds.toFixed(0)} s, with at most ${peak.toFixed(0)} MB resident`);
  return side;
}

const onPostgres = await catalog(5304, products, database);
if (tenfold) {
  sql("-v", `count=${products}`, "-f", "tests/QueryHtmx.Benchmarks/tenfold.sql");
  await race({ OpenSearch: await indexed(products * 10) });
} else {
  sql("-c", "VACUUM ANALYZE");
  const rival = publish("tests/QueryHtmx.ListBenchmarks", "QueryHtmx.ListBenchmarks");
  await race({
    PostgreSQL: onPostgres,
    OpenSearch: await indexed(products),
    "hand-written": await serve(5306, rival, "serve", ...onEngine),
  });
}
await stopServers();
