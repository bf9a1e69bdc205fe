// Times one tick among thousands of choices, whose counts all change, against a plain htmx swap of the same form.
// Each time runs from the click until the new counts are laid out, in Chromium.

import { dirname, resolve } from "node:path";
import { chromium } from "playwright-core";
import { publish, serve, stopServers } from "./servers.mjs";

const COUNTS = [1000, 2000, 4000];
const SIDES = ["plain", "default", "keep"];
const ROUNDS = 5;

/** Runs in the page. */
async function tick(round) {
  const start = performance.now();
  const form = document.querySelector("form");
  form.querySelectorAll("[type=checkbox]")[round].click();
  if (!window.queryHtmx) {
    const url = `?${new URLSearchParams(new FormData(form))}`;
    await htmx.ajax("GET", url, { target: form, select: "form", swap: "outerHTML settle:0ms" });
  }

  const isShown = () => document.querySelector("label span").textContent === String(round + 1);
  while (!isShown()) await new Promise((done) => setTimeout(done));
  document.body.getBoundingClientRect();
  return performance.now() - start;
}

async function measure(browser, url) {
  const tab = await browser.newPage();
  await tab.goto(url);
  const times = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await tab.waitForTimeout(200);
    times.push(await tab.evaluate(tick, round));
  }

  await tab.close();
  return times.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0);
}

const app = resolve(publish("tests/QueryHtmx.Benchmarks", "QueryHtmx.Benchmarks"));
const { origin } = await serve(
  5306,
  app,
  "serve",
  `--contentRoot=${dirname(app)}`,
  `--Packages=${resolve("node_modules")}`,
);
const browser = await chromium.launch({ executablePath: process.env.BROWSER_PATH });
for (const version of [2, 4]) {
  for (const side of SIDES) {
    const times = [];
    for (const count of COUNTS) times.push(await measure(browser, `${origin}/choices/${version}/${side}/${count}`));
    console.log(`htmx ${version}, ${side}: ${times.join(", ")} ms among ${COUNTS.join(", ")} choices`);
  }
}

await browser.close();
await stopServers();
