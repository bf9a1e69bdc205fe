// Query strings as lists of text. Only the server knows what a value means.

import { manifest } from "./page.ts";

type Pair = [name: string, value: string];

export const pairsOf = (search: string): Pair[] => [...new URLSearchParams(search)];

/** Encodes as the server does, so that a shallow change gives the address that a request would have. */
const toSearch = (pairs: Pair[]) =>
  (pairs[0] ? "?" + new URLSearchParams(pairs) : "").replace(/%(2[1489CF]|3A|40|7E)/g, decodeURIComponent);

/** Foreign keys come last. */
const rank = ([name]: Pair) => manifest.keys.findIndex((key) => key.name === name) >>> 0;

const sorted = (pairs: Pair[]) => toSearch(pairs.sort((a, b) => rank(a) - rank(b)));

export const valuesIn = (search: string, name: string) => new URLSearchParams(search).getAll(name);

/** Some keys of a query, in the server's order and encoding, so that equal states give equal text. */
export const only = (search: string, isKept: (name: string) => unknown) =>
  sorted(pairsOf(search).filter(([name]) => isKept(name)));

export const withKey = (search: string, name: string, values: string[]) =>
  sorted([...pairsOf(search).filter(([other]) => other !== name), ...values.map((value): Pair => [name, value])]);

/** Always on this origin and path, whatever <base> says, and even if the path begins with two slashes. */
export const urlOf = (search: string) => location.origin + location.pathname + search;
