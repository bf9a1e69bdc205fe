// The one test command: sets up what is missing, then runs every check and every test.
// With --quick, it leaves out the format checks and all browser specs but a few.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { aptInstall, canUseApt, has, must, run } from "./machine.mjs";

const RESULTS = "artifacts/test-results";
const NODE_RESULTS = join(RESULTS, "node.tap");
const QUICK_FILTER = "FullyQualifiedName!~Specs|FullyQualifiedName~.BasicSpecs.";
const isQuick = process.argv.includes("--quick");

/** The same search as QueryHtmx.Playwright's. Where there is no browser and no Debian package, Playwright fetches its own. */
function findOrInstallBrowser() {
  const isFirefox = process.env.BROWSER === "firefox";
  const names = isFirefox ? ["firefox-esr", "firefox"] : ["chromium", "chromium-browser", "google-chrome"];
  if (process.env.BROWSER_PATH || has(...names) || (canUseApt && aptInstall(names[0]))) return;
  must(`node e2e/bin/Debug/net10.0/.playwright/package/cli.js install ${isFirefox ? "firefox" : "chromium"}`);
}

function count(attribute) {
  const files = existsSync(RESULTS) ? readdirSync(RESULTS).filter((file) => file.endsWith(".trx")) : [];
  return files.reduce(
    (sum, file) =>
      sum +
      Number(new RegExp(`<Counters[^>]* ${attribute}="(\\d+)"`).exec(readFileSync(join(RESULTS, file), "utf8"))[1]),
    0,
  );
}

/** The script's tests, which need no browser. */
function testInNode() {
  const files = readdirSync("tests/script").filter((file) => file.endsWith(".test.mjs"));
  const reporters = `--test-reporter=spec --test-reporter-destination=stdout --test-reporter=tap --test-reporter-destination=${NODE_RESULTS}`;
  mkdirSync(RESULTS, { recursive: true });
  return run(`node --import tsx --test ${reporters} ${files.map((file) => "tests/script/" + file).join(" ")}`);
}

const countInNode = (outcome) =>
  Number(new RegExp(`^# ${outcome} (\\d+)`, "m").exec(readFileSync(NODE_RESULTS, "utf8"))[1]);

// The build installs the npm packages, and runs the .NET analyzers.
must("dotnet build QueryHtmx.sln");
if (!isQuick) {
  must("npm run --silent lint");
  must("dotnet format QueryHtmx.sln --verify-no-changes --no-restore");
}
findOrInstallBrowser();

// The specs are faster in this, and do without it where it is not to be had.
if (canUseApt && !has("chromium-headless-shell")) aptInstall("chromium-headless-shell");

// Native AOT links with the platform's compiler.
if (canUseApt && !has("clang", "gcc")) aptInstall("clang");

// One project at a time, so that the browser has the cores to itself.
rmSync(RESULTS, { recursive: true, force: true });
const isNodeGreen = testInNode();
const filter = isQuick ? `--filter "${QUICK_FILTER}"` : "";
const isGreen = run(
  `dotnet test QueryHtmx.sln --no-build -m:1 ${filter} --logger trx --results-directory ${RESULTS} --blame-hang-timeout 15m --blame-hang-dump-type none`,
);
const passed = count("passed") + countInNode("pass");
const failed = count("failed") + countInNode("fail");
const skipped = count("total") - count("executed") + countInNode("skipped");
console.log(`\n${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exit(isNodeGreen && isGreen ? 0 : 1);
