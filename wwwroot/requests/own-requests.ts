// The app's own htmx requests that depend on the state.

import { REGION } from "../dom.ts";
import { valueOf } from "../htmx/attributes.ts";
import type { OwnRequest } from "../htmx/htmx.ts";
import { isSamePath } from "../page/page.ts";
import { namesIn, partsOf } from "../state/query.ts";
import type { Context } from "./response.ts";

/** The server has written the state into its URL, but a shallow key may have changed since. */
export function carryShallowKeys(request: OwnRequest, { navigation }: Context): void {
  if (!request.source.hasAttribute("data-query-carries")) return;

  const { page } = navigation;
  const { path, search } = partsOf(request.url);
  const shallow = page.manifest.keys.filter((key) => key.shallow);
  request.url = path + shallow.reduce((query, key) => page.withShallow(query, { key, values: key.values }), search);
}

/** Whether it fetches this page again for a region. Its URL, or its late answer, could bring back an earlier state. */
export function isPoll({ source, target, url, isGet }: OwnRequest, { page, navigation }: Context): boolean {
  const trigger = valueOf(source, "trigger") ?? "";
  const repeats = /\bevery\b/.test(trigger) || (source.matches(REGION) && trigger.includes("from:"));
  if (!isGet || !repeats || !target?.closest(REGION) || !page.owns(target)) return false;

  const { manifest } = navigation.page;
  const { pathname, search } = new URL(url, location.href);
  const isThisPage = [manifest.path, manifest.route ?? manifest.path].some((path) => isSamePath(pathname, path));
  return isThisPage && namesIn(search).every((name) => navigation.names().includes(name));
}
