// Times a filter, Next and Back in Chromium, from the click until the frame that shows the last row, for QueryHtmx and
// its rivals. docs/performance.md gives the method.
//
//   node tests/QueryHtmx.Benchmarks/race.mjs [latency in ms] [rounds] [row counts...]

import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { publish, serve, stopServers } from "./servers.mjs";

const [LATENCY = 0, ROUNDS = 15, ...givenSizes] = process.argv.slice(2).map(Number);
const SIZES = givenSizes.length > 0 ? givenSizes : [24, 1000];
const SIDES = ["query2", "query4", "htmx2", "htmx4", "turbo", "load"];
const WARM_UP = 2;

/** Long enough for a prefetch, by Turbo or by us. */
const PAUSE = LATENCY + 250;

/** Runs in each document. A step may end in another one, so what it awaits is in the tab's storage. */
function installStopwatch() {
  const look = () => {
    const { awaited, start } = sessionStorage;
    if (!awaited) return;

    if (document.getElementById("state")?.textContent === awaited) {
      // A task that is posted from here runs once the frame has been laid out and painted.
      delete sessionStorage.awaited;
      scheduler.postTask(() => console.log(performance.timeOrigin + performance.now() - start), {
        priority: "user-blocking",
      });
    } else {
      requestAnimationFrame(look);
    }
  };

  window.startStopwatch = (moment) => {
    sessionStorage.start = performance.timeOrigin + moment;
    requestAnimationFrame(look);
  };
  addEventListener("click", (event) => startStopwatch(event.timeStamp), true);
  addEventListener("pageshow", (event) => event.persisted && requestAnimationFrame(look));
  requestAnimationFrame(look);
}

/** So that no side's later work falls into another's time. */
async function comeToRest() {
  await window.queryHtmx?.settled();

  // Not requestIdleCallback, which a headless browser may never call.
  await new Promise(requestAnimationFrame);
  await scheduler.postTask(() => {}, { priority: "background", delay: 20 });
}

async function time(tab, awaited, act) {
  await tab.evaluate((state) => (sessionStorage.awaited = state), awaited);

  // So that the click falls anywhere between two frames.
  await sleep(PAUSE + Math.random() * 17);
  const [report] = await Promise.all([tab.waitForEvent("console", (message) => message.type() === "log"), act()]);
  await sleep(LATENCY + 50);
  await tab.evaluate(comeToRest);
  return Number(report.text());
}

/** The pointer rests on the element for a moment, as a visitor's does, and leaves it after the click. */
async function timeClick(tab, selector, awaited) {
  const box = await tab.evaluate((found) => document.querySelector(found).getBoundingClientRect().toJSON(), selector);
  const point = [box.x + box.width / 2, box.y + box.height / 2];
  await tab.mouse.move(...point);
  const taken = await time(tab, awaited, () => tab.mouse.click(...point));
  await tab.mouse.move(0, 0);
  return taken;
}

function goBack() {
  startStopwatch(performance.now());
  history.back();
}

/** Next, Back, and then a filter. Its value rises with each lap, so that only Back meets a state twice. */
async function lap(tab, min) {
  return {
    next: await timeClick(tab, "#next", `2 ${min}`),
    back: await time(tab, `1 ${min}`, () => tab.evaluate(goBack)),
    filter: await timeClick(tab, "[name=min]", `1 ${min + 1}`),
  };
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(sorted.length * share)].toFixed(0);
  return `${at(0.5)} (${at(0.25)} to ${at(0.75)})`;
}

function summaries(laps) {
  return Object.fromEntries(["filter", "next", "back"].map((step) => [step, summary(laps.map((one) => one[step]))]));
}

async function race(browser, origin, rows) {
  const tabs = await Promise.all(SIDES.map(() => browser.newPage()));
  for (const [index, tab] of tabs.entries()) {
    await tab.addInitScript(installStopwatch);
    await tab.goto(`${origin}/race/${SIDES[index]}/${rows}`);
  }

  const laps = SIDES.map(() => []);
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const [index, tab] of tabs.entries()) laps[index].push(await lap(tab, round));
  }

  await Promise.all(tabs.map((tab) => tab.close()));
  console.log(`${rows} rows, ${LATENCY} ms of latency: the median in ms, with the quartiles`);
  console.table(Object.fromEntries(SIDES.map((side, index) => [side, summaries(laps[index].slice(WARM_UP))])));
}

const app = resolve(publish("tests/QueryHtmx.Benchmarks", "QueryHtmx.Benchmarks"));
const settings = [`--contentRoot=${dirname(app)}`, `--Packages=${resolve("node_modules")}`, `--Latency=${LATENCY}`];
const { origin } = await serve(5305, app, "serve", ...settings);

// Visitors have the back/forward cache, which Playwright turns off.
const browser = await chromium.launch({
  executablePath: process.env.BROWSER_PATH,
  // Each window would otherwise start processes for an address bar that nobody sees.
  args: ["--disable-gpu", "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup"],
  ignoreDefaultArgs: ["--disable-back-forward-cache"],
});
for (const rows of SIZES) await race(browser, origin, rows);

await browser.close();
await stopServers();
