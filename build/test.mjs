// The one test command: sets up what is missing, then runs every check and every test.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";

const RESULTS = "artifacts/test-results";
const NODE_RESULTS = join(RESULTS, "node.tap");

function run(command) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { stdio: "inherit", shell: true }).status === 0;
}

function must(command) {
  if (!run(command)) process.exit(1);
}

const has = (...programs) =>
  process.env.PATH.split(delimiter).some((folder) => programs.some((program) => existsSync(join(folder, program))));

const canUseApt = has("apt-get") && process.getuid() === 0;
const aptInstall = (packages) =>
  run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${packages}`);

/** The same search as e2e/Support/Browsers.cs. Where there is no browser and no Debian package, Playwright fetches its own. */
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
must("npm run --silent lint");
must("dotnet format QueryHtmx.sln --verify-no-changes --no-restore");
findOrInstallBrowser();

// Native AOT links with the platform's compiler.
if (canUseApt && !has("clang", "gcc")) aptInstall("clang");

// One project at a time, so that the browser has the cores to itself.
rmSync(RESULTS, { recursive: true, force: true });
const isNodeGreen = testInNode();
const isGreen = run(
  `dotnet test QueryHtmx.sln --no-build -m:1 --logger trx --results-directory ${RESULTS} --blame-hang-timeout 15m --blame-hang-dump-type none`,
);
console.log(`\n${count("passed") + countInNode("pass")} passed, ${count("failed") + countInNode("fail")} failed`);
process.exit(isNodeGreen && isGreen ? 0 : 1);
