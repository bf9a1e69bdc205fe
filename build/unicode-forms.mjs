// Rewrites the table that lets a search fold text in an app without ICU.
// Usage: node build/unicode-forms.mjs /usr/share/unicode/UnicodeData.txt   (Debian's package unicode-data)

import { readFileSync, writeFileSync } from "node:fs";

const TABLE = "src/QueryHtmx.EntityFrameworkCore/Text/UnicodeForms.txt";
const HEADER = `# Derived from the Unicode Character Database, © Unicode, Inc., under https://www.unicode.org/license.txt
# Written by build/unicode-forms.mjs. Each line has a code point, its combining class, and what it decomposes to.
# "=" is a pair that composes again, ">" any other canonical decomposition, and "~" one for compatibility.
`;

function lineOf([code, , , combiningClass, , decomposition]) {
  if (!decomposition) return combiningClass === "0" ? "" : `${code} ${combiningClass}\n`;

  const character = String.fromCodePoint(parseInt(code, 16));
  const canonicalSign = character.normalize("NFC") === character ? "=" : ">";
  const sign = decomposition.startsWith("<") ? "~" : canonicalSign;
  return `${code} ${combiningClass} ${sign} ${decomposition.replace(/^<\w+> /, "")}\n`;
}

const characters = readFileSync(process.argv[2], "utf8").trim().split("\n");
writeFileSync(TABLE, HEADER + characters.map((line) => lineOf(line.split(";"))).join(""));
