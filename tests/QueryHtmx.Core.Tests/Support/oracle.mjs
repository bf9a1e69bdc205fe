// Answers a batch of questions with the real libraries: { "ask": name, "inputs": [...] } in, an array out.

import { json } from "node:stream/consumers";
import lz from "lz-string";
import * as nuqs from "nuqs/server";

const parsers = {
  text: nuqs.parseAsString,
  whole: nuqs.parseAsInteger,
  real: nuqs.parseAsFloat,
  flag: nuqs.parseAsBoolean,
  hex: nuqs.parseAsHex,
  index: nuqs.parseAsIndex,
  stamp: nuqs.parseAsTimestamp,
  moment: nuqs.parseAsIsoDateTime,
  day: nuqs.parseAsIsoDate,
  choice: nuqs.parseAsStringLiteral(["name", "price-asc", "price-desc"]),
  comma: nuqs.parseAsArrayOf(nuqs.parseAsString),
  piped: nuqs.parseAsArrayOf(nuqs.parseAsInteger, "|"),
  repeated: nuqs.parseAsNativeArrayOf(nuqs.parseAsString),
  json: nuqs.parseAsJson((value) => value),
};

const answers = {
  pairs: (query) => [...new URL("https://shop.example/" + query).searchParams],
  search: (query) => new URL("https://shop.example/" + query).search,
  compress: (text) => lz.compressToEncodedURIComponent(text),
  decompress: (text) => lz.decompressFromEncodedURIComponent(text),
  nuqsWrites: (state) =>
    nuqs.createSerializer(parsers)({
      ...state,
      stamp: new Date(state.stamp),
      moment: new Date(state.moment),
      day: new Date(state.day),
    }),
  nuqsReads: (query) => {
    const state = nuqs.createLoader(parsers)(query);
    return { ...state, comma: state.comma ?? [], piped: state.piped ?? [], day: state.day.toISOString().slice(0, 10) };
  },
};

const { ask, inputs } = await json(process.stdin);
process.stdout.write(JSON.stringify(inputs.map((input) => answers[ask](input))));
