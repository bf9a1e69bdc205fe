// Keys that change with no request. All that the server would have written differently is rewritten here.

import { only, valuesIn, withKey } from "./address.ts";
import { all, LINK, REGION } from "./dom.ts";
import { keyNamed, manifest } from "./page.ts";

const withoutShallow = (search: string) => only(search, (name) => !keyNamed(name)?.shallow);

/** Shows a query that differs from the page's in shallow keys at most, and returns those that changed. Else returns false. */
export const showShallow = (search: string) =>
  withoutShallow(search) === withoutShallow(manifest.query) &&
  manifest.keys.filter((key) => {
    const { name, shallow, fallback } = key;
    const valueIn = (query: string) => valuesIn(query, name)[0] ?? fallback!;
    const value = valueIn(search);
    const rewrite = (query: string) => withKey(query, name, value === fallback ? [] : [value]);
    if (!shallow || value === (key.values[0] ?? "")) return false;

    key.values = [value];
    manifest.query = rewrite(manifest.query);
    for (const region of all(REGION)) region.setAttribute(shallow, value);
    for (const link of all<HTMLAnchorElement>(LINK)) {
      const { querySets, queryCurrent } = link.dataset;
      const isCurrent = valueIn(link.search) === value;
      if (!querySets?.split(" ").includes(name)) {
        link.search = rewrite(link.search);
      } else if (queryCurrent !== undefined) {
        link.ariaCurrent = isCurrent ? "true" : null;
        for (const className of queryCurrent.split(" ")) if (className) link.classList.toggle(className, isCurrent);
      }
    }
    return true;
  });
