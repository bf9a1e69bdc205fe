// Times an update whose rows are all new against a plain htmx swap of the same HTML, in Chromium.
// Each time runs from the response's arrival until htmx has processed the rows and the page is laid out.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { chromium } from "playwright-core";

const ROWS = Number(process.argv[2] ?? 1000);
const ROUNDS = Number(process.argv[3] ?? 21);
const WARM_UP = 3;

// A plain swap replaces the whole table, as the default does, or just its rows, as keep does.
const SIDES = ["plain", "plain-rows", "default", "keep"];
const FILES = {
  "/htmx2.js": "node_modules/htmx2/dist/htmx.min.js",
  "/htmx4.js": "node_modules/htmx4/dist/htmx.min.js",
  "/query-htmx.js": "src/QueryHtmx/wwwroot/query-htmx.js",
};

function rows(count, page) {
  const lines = Array.from({ length: count }, (_, index) => {
    const id = page * count + index;
    return `<tr id="row-${id}"><td>${id}</td><td><a href="/products/${id}">Product ${id}</a></td><td class="price">${id % 97}.50</td><td><button type="button" data-id="${id}">Delete</button></td></tr>`;
  });
  return lines.join("\n");
}

function table(count, page) {
  return `<table><tbody>\n${rows(count, page)}\n</tbody></table>`;
}

/** What the server writes for a page, in the form of Manifest.cs and PageView.cs. */
function respond(url, isPartial) {
  const [, version, side = "", count] = url.pathname.split("/");
  const page = Number(url.searchParams.get("page"));
  if (side === "plain" && isPartial) return table(Number(count), page);
  if (side === "plain-rows" && isPartial) return rows(Number(count), page);

  const manifest = { path: url.pathname, query: url.search, valid: url.search, title: null, keys: [] };
  const region = `<section id="results" data-query-region data-query-root="${url.pathname}">${table(Number(count), page)}</section>`;
  const roots = `${region}<template data-query-page hidden>${JSON.stringify(manifest)}</template>`;
  const script = `<script src="/query-htmx.js" data-timeout="60000" ${side === "keep" ? "data-keep" : ""}></script>`;
  return isPartial
    ? roots
    : `<!DOCTYPE html><title>Rows</title>${roots}<script src="/htmx${version}.js"></script>${side.startsWith("plain") ? "" : script}`;
}

/** Runs in the page. */
function step(page) {
  return new Promise((resolve) => {
    const listening = new AbortController();
    const on = (type, listener) => addEventListener(type, listener, { capture: true, signal: listening.signal });
    let start;
    for (const type of ["htmx:beforeOnLoad", "htmx:after:request"]) on(type, () => (start = performance.now()));
    for (const type of ["htmx:afterOnLoad", "htmx:finally:request"]) {
      on(type, () => {
        document.body.getBoundingClientRect();
        listening.abort();
        resolve(performance.now() - start);
      });
    }

    const target = location.pathname.includes("plain-rows") ? "tbody" : "#results";
    if (window.queryHtmx) queryHtmx.set({ page }, { history: "replace" });
    else htmx.ajax("GET", `?page=${page}`, { target, swap: "innerHTML settle:0ms" });
  });
}

const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

async function measure(browser, origin, version, count) {
  const tabs = await Promise.all(SIDES.map(() => browser.newPage()));
  for (const [index, tab] of tabs.entries()) await tab.goto(`${origin}/${version}/${SIDES[index]}/${count}`);

  const times = SIDES.map(() => []);
  for (let round = 1; round <= WARM_UP + ROUNDS; round++) {
    for (const [index, tab] of tabs.entries()) {
      const time = await tab.evaluate(step, round);
      await tab.waitForSelector(`#row-${round * count}`);
      await tab.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50))));
      if (round > WARM_UP) times[index].push(time);
    }
  }

  await Promise.all(tabs.map((tab) => tab.close()));
  return times.map(median);
}

const server = createServer((request, response) => {
  const url = new URL(request.url, "http://localhost");
  const file = FILES[url.pathname];
  response.setHeader("Content-Type", file ? "text/javascript" : "text/html; charset=utf-8");
  response.end(file ? readFileSync(file) : respond(url, "hx-request" in request.headers));
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));

const browser = await chromium.launch({ executablePath: process.env.BROWSER_PATH });
for (const version of [2, 4]) {
  const origin = `http://127.0.0.1:${server.address().port}`;
  const [few, many] = [
    await measure(browser, origin, version, ROWS / 10),
    await measure(browser, origin, version, ROWS),
  ];
  for (const [index, side] of SIDES.entries()) {
    const [ofTable, ofRows] = many.map((plain) => (many[index] / plain).toFixed(2));
    const growth = (many[index] / few[index]).toFixed(1);
    const ratios = `${ofTable} of plain, ${ofRows} of plain-rows, ${growth} times a tenth of the rows`;
    console.log(`htmx ${version}, ${side}: ${many[index].toFixed(0)} ms for ${ROWS} rows, ${ratios}`);
  }
}

await browser.close();
server.close();
