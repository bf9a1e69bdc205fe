// Puts pages under load with wrk, on loopback, for a bounded time. docs/performance.md gives the method.
//
//   node tests/QueryHtmx.Benchmarks/load.mjs pages
//   node tests/QueryHtmx.Benchmarks/load.mjs latency <products> [settings of the Catalog...]
//   node tests/QueryHtmx.Benchmarks/load.mjs soak <products> [settings of the Catalog...]

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { publish, serve, stopServers } from "./servers.mjs";

const QUERY = "?inStock=true&max=250.5&page=3&q=red+lamp&sort=price";
const MIX = "tests/QueryHtmx.Benchmarks/catalog.lua";
const ROUNDS = 21;

/** The JIT takes long to finish while the load has both cores. */
const WARM_UP = 20;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function wrk(url, seconds, connections, ...options) {
  const { stdout } = await promisify(execFile)("wrk", [
    "-t1",
    `-c${connections}`,
    `-d${seconds}s`,
    "--timeout",
    "30s",
    "--latency",
    ...options,
    url,
  ]);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/, stdout);
  const field = (pattern) => pattern.exec(stdout)[1];
  return {
    rate: Number(field(/Requests\/sec:\s+(\S+)/)),
    p50: field(/^\s+50%\s+(\S+)/m),
    p99: field(/^\s+99%\s+(\S+)/m),
    count: field(/(\d+) requests in/),
  };
}

/** Takes turns, so that both sides meet the same noise. */
async function compare(name, ours, rival, ...options) {
  const rounds = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const pair = [(await wrk(ours, 1, 16, ...options)).rate, (await wrk(rival, 1, 16, ...options)).rate];
    if (round >= 0) rounds.push(pair);
  }
  const ratios = rounds.map(([a, b]) => a / b).sort((a, b) => a - b);
  const at = (share) => ratios[Math.floor(ROUNDS * share)].toFixed(2);
  const rates = [0, 1].map((side) => Math.round(median(rounds.map((pair) => pair[side]))));
  console.log(`${name}: ${rates.join(" against ")} requests/s, ratio ${at(0.5)} (${at(0.25)} to ${at(0.75)})`);
}

async function pages() {
  const app = publish("tests/QueryHtmx.Benchmarks", "QueryHtmx.Benchmarks");
  const { origin } = await serve(5301, app, "serve");
  await compare("100 links, ready-made", `${origin}/links/100${QUERY}`, `${origin}/ready-links/100${QUERY}`);
  await compare("100 links, asp-page", `${origin}/links/100${QUERY}`, `${origin}/asp-links/100${QUERY}`);
  await compare("A table", `${origin}/grid/helper${QUERY}`, `${origin}/grid/loop${QUERY}`);

  const headers = [
    "HX-Request: true",
    "Query-Request: link",
    `HX-Current-URL: ${origin}/regions${QUERY.replace("page=3", "page=2")}`,
  ];
  await compare(
    "A partial",
    `${origin}/regions${QUERY}`,
    `${origin}/hand-written${QUERY}`,
    ...headers.flatMap((header) => ["-H", header]),
  );

  const [added, bare] = [
    await serve(5302, app, "serve"),
    await serve(5303, app, "serve", "--WithoutQueryHtmx", "true"),
  ];
  await compare("No model", `${added.origin}/plain`, `${bare.origin}/plain`);
}

const catalog = (products, settings) =>
  serve(
    5304,
    publish("samples/Catalog", "Catalog"),
    `--Catalog:Products=${products}`,
    "--Catalog:CacheSeconds=0",
    ...settings,
  );

async function latency(products, ...settings) {
  const { origin } = await catalog(products, settings);
  await wrk(origin, 10, 2, "-s", MIX);
  console.log(`${products} products, one connection:`, await wrk(origin, 20, 1, "-s", MIX));
}

async function soak(products, ...settings) {
  const { origin, server } = await catalog(products, settings);
  const megabytes = () =>
    Math.round(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1] / 1024);
  await wrk(origin, 20, 64, "-s", MIX);
  const memory = [megabytes()];
  const sampling = setInterval(() => memory.push(megabytes()), 10_000);
  console.log(
    `${products} products, 64 connections:`,
    await wrk(origin, 60, 64, "-s", MIX),
    `private resident MB every 10 s: ${memory.join(" ")}`,
  );
  clearInterval(sampling);
}

const [command, ...args] = process.argv.slice(2);
const run = { pages, latency, soak }[command];
assert.ok(run, "Give a command: pages, latency or soak.");
await run(...args);
await stopServers();
