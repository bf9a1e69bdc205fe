// Bundles wwwroot/ into the one file that the package serves, and holds that to its size.

import { mkdir, writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { minify } from "terser";

const LIMIT = 5 * 1024;
const FOLDER = "src/QueryHtmx/wwwroot";
const FILE = "query-htmx.js";

// Properties that never leave the script.
const INTERNAL = /^(isRestore|typed|pairs|next|header|sent)$/;

const bundle = await build({ entryPoints: ["wwwroot/main.ts"], bundle: true, format: "esm", target: "es2022", minifySyntax: true, sourcemap: "inline", write: false });
const { code, map } = await minify(bundle.outputFiles[0].text, {
  ecma: 2022,
  module: true,
  enclose: true,
  compress: { passes: 3, inline: 1, hoist_funs: true, pure_getters: true, unsafe: true, if_return: false, lhs_constants: false, unsafe_arrows: true },
  mangle: { properties: { builtins: true, regex: INTERNAL } },
  sourceMap: { content: "inline", includeSources: true, url: `${FILE}.map` },
});

await mkdir(FOLDER, { recursive: true });
await writeFile(`${FOLDER}/${FILE}`, code);
await writeFile(`${FOLDER}/${FILE}.map`, map);

const size = gzipSync(code, { level: 9 }).length;
console.log(`${FILE}: ${code.length} bytes, ${size} gzipped`);
if (size >= LIMIT) throw new Error(`The script must stay under ${LIMIT} bytes gzipped.`);
