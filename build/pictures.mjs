// Takes the manual's pictures again, of the fixture pages and the Catalog. Build the solution first.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";

const ISSUES = "/issues?author=2&label=1&milestone=1&not=4";
const groupOf = (name) => `fieldset:has([name="${name}"])`;

/** Each is a file in docs, an address, and the element that is shown. */
const OF_FIXTURES = [
  ["facets/names", ISSUES, "#results > ul"],
  ["facets/issues", "/issues?label=1&not=4&q=crash"],
  ["facets/none", "/issues?noAssignee=true", groupOf("noAssignee")],
  ["facets/except", "/issues?label=1&not=4", groupOf("not")],
  ["facets/long", "/issues", groupOf("author")],
  ["facets/find", "/issues", groupOf("author"), (page) => page.getByLabel("Find in Author").fill("bot")],
  ["facets/periods", "/issues?opened=last-7-days", groupOf("opened")],
  ["facets/tabs", "/shirts", ".nav-tabs"],
  ["facets/tree", "/shirts?category=1&category=2&category=7", groupOf("category")],
  ["facets/breadcrumb", "/shirts?category=1&category=2&category=7", "[aria-label=Breadcrumb]"],
  ["facets/buckets", "/shirts?band=25", groupOf("band")],
  ["facets/thresholds", "/shirts?stars=4", groupOf("stars")],
  ["facets/histogram", "/shirts?price.max=70&price.min=35", "#price"],
  ["facets/attributes", "/shirts?attr.fabric=cotton&category=6", "#attributes"],
  ["facets/variants", "/shirts?colour=red&size=L", "#variants"],
  ["table", "/invoices?group=store&hide=due,margin&sort=-total&where=total:gte:900&where=status:in:sent,overdue"],
  ["facets/marks", "/shirts?q=cafe+sh005", "#results > ol li"],
];
const OF_CATALOG = [
  ["catalog", "/?aisle=1&aisle=2&band=2500&q=steel&size=12"],
  ["inventory", "/inventory?group=category&sort=-price&where=brand:is:Acme&where=price:gte:800"],
];

const browser = await chromium.launch({ executablePath: process.env.BROWSER_PATH });
try {
  await take("tests/QueryHtmx.Fixtures", ["--Bootstrap=true"], OF_FIXTURES, { width: 1000, height: 800 });
  await take("samples/Catalog", [], OF_CATALOG, { width: 1360, height: 900 });
} finally {
  await browser.close();
}

async function take(project, settings, pictures, viewport) {
  const program = `bin/Debug/net10.0/${project.split("/").at(-1)}.dll`;
  const server = spawn("dotnet", [program, "--urls=http://127.0.0.1:0", "--environment=Development", ...settings], {
    cwd: project,
  });
  try {
    const page = await browser.newPage({ baseURL: await originOf(server), viewport });
    for (const [name, address, selector, act] of pictures) {
      await page.goto(address);
      await act?.(page);
      await page.evaluate(() => globalThis.queryHtmx.settled());
      const clip = selector && (await page.locator(selector).evaluate(boxOf));
      await page.screenshot({ path: `docs/${name}.png`, clip, fullPage: Boolean(clip) });
    }
  } finally {
    server.kill();
  }
}

async function originOf(server) {
  let output = "";
  while (!/listening on: (\S+)/.test(output)) output += await once(server.stdout, "data");
  server.stdout.resume();
  return /listening on: (\S+)/.exec(output)[1];
}

/** What the element's content takes up, with a margin. */
function boxOf(element) {
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  const { x, y, width } = range.getBoundingClientRect();
  const height = Math.min(range.getBoundingClientRect().height, element.getBoundingClientRect().height);
  const isLine = width > 600;
  return { x: Math.max(0, x - 8), y: y + globalThis.scrollY - 4, width: isLine ? 520 : width + 16, height: height + 8 };
}
