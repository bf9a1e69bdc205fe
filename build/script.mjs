// Bundles wwwroot/ into the one file that the package serves, and holds that to its budget.

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const BUDGET = 28 * 1024;
const FILE = "src/QueryHtmx/wwwroot/query-htmx.js";

await build({
  entryPoints: ["wwwroot/main.ts"],
  outfile: FILE,
  bundle: true,
  minify: true,
  sourcemap: true,
  target: "es2022",
});

const code = await readFile(FILE);
const size = gzipSync(code, { level: 9 }).length;
console.log(`query-htmx.js: ${code.length} bytes, ${size} gzipped`);
if (size > BUDGET) throw new Error(`The script must stay within ${BUDGET} bytes gzipped.`);
