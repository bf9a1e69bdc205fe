// Query strings as lists of text. Only the server knows what a value means.

type Pair = [name: string, value: string];

/** Starts the name of a box that searches a key's choices. The server leaves it out of the address. */
export const FIND = "__find.";

export function namesIn(search: string): string[] {
  return [...new URLSearchParams(search).keys()];
}

export function valuesIn(search: string, name: string): string[] {
  return new URLSearchParams(search).getAll(name);
}

/** Some keys of a query, in the given order and the server's encoding, so that equal states give equal text. */
export function only(search: string, isKept: (name: string) => boolean, order: string[]): string {
  const kept = [...new URLSearchParams(search)].filter(([name]) => isKept(name));
  return write(kept, order);
}

export function withKey(search: string, name: string, values: string[], order: string[]): string {
  const others = [...new URLSearchParams(search)].filter(([other]) => other !== name);
  const own = values.map((value): Pair => [name, value]);
  return write([...others, ...own], order);
}

/** Whether a key is one of these, or lies within one, as attr.colour does in attr. */
export function isUnder(name: string, keys: string[]): boolean {
  return keys.some((key) => `${name}.`.startsWith(`${key}.`));
}

/** Splits a URL as it is written, without resolving it. */
export function partsOf(url: string): { path: string; search: string; hash: string } {
  const [, path = "", search = "", hash = ""] = /^([^?#]*)([^#]*)(.*)$/s.exec(url)!;
  return { path, search, hash };
}

function write(pairs: Pair[], order: string[]): string {
  if (pairs.length === 0) return "";

  const rank = ([name]: Pair) => (order.includes(name) ? order.indexOf(name) : order.length);
  const query = new URLSearchParams(pairs.sort((a, b) => rank(a) - rank(b))).toString();

  // The server leaves ! $ ( ) , / : @ ~ as they are.
  const plain = query.replace(/%(2[1489CF]|3A|40|7E)/g, decodeURIComponent);

  // Chat and mail programs cut punctuation off the end of a URL.
  return "?" + plain.replace(/[^a-z\d=]$/i, escaped);
}

function escaped(character: string): string {
  return character === "+" ? "%20" : "%" + character.charCodeAt(0).toString(16).toUpperCase();
}
