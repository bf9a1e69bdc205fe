// Times nuqs/server on the query that ReadBenchmarks reads.

import assert from "node:assert/strict";
import * as nuqs from "nuqs/server";

const QUERY =
  "?brand=Acme&brand=Northwind&inStock=true&max=250.5&min=10&page=3&q=red+lamp&since=2024-03-04&size=48&sort=price";
const RUNS = 200_000;

const load = nuqs.createLoader({
  q: nuqs.parseAsString.withDefault(""),
  brand: nuqs.parseAsNativeArrayOf(nuqs.parseAsString),
  min: nuqs.parseAsFloat,
  max: nuqs.parseAsFloat,
  inStock: nuqs.parseAsBoolean.withDefault(false),
  since: nuqs.parseAsIsoDate,
  sort: nuqs.parseAsStringLiteral(["name", "price", "newest"]).withDefault("name"),
  size: nuqs.parseAsInteger.withDefault(24),
  page: nuqs.parseAsInteger.withDefault(1),
});
assert.deepEqual(load(QUERY).brand, ["Acme", "Northwind"]);

const rounds = Array.from({ length: 7 }, () => {
  const start = performance.now();
  for (let run = 0; run < RUNS; run++) load(QUERY);
  return ((performance.now() - start) * 1e6) / RUNS;
});
console.log(`nuqs/server: ${Math.round(rounds.sort((a, b) => a - b)[3])} ns a read (median of 7 rounds)`);
