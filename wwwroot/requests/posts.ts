// The app's own htmx posts, which a query page answers with its regions or with the state to show.

import { handingDown } from "../htmx/attributes.ts";
import type { OwnRequest, Reply, Swap } from "../htmx/htmx.ts";
import { isSamePath } from "../page/page.ts";
import { partsOf } from "../state/query.ts";
import { type Context, VisitResponse } from "./response.ts";

export function markPost(request: OwnRequest, { page, navigation }: Context): void {
  const { source, headers, isGet } = request;
  if (isGet || !page.owns(source) || source.closest(handingDown("select"))) return;

  const { manifest } = navigation.page;
  headers["Query-Request"] = "post";
  if (manifest.whole || page.needsWholePages) headers["Query-Step"] = "whole=1";

  // A post to the page's route is a post to this page, by whichever path the visitor has come.
  const { path, search } = partsOf(request.url);
  if (path.startsWith("/") && isSamePath(path, manifest.route ?? manifest.path)) request.url = manifest.path + search;
}

/** Returns a swap if the response's own regions are to be shown. */
export function readPost({ source, headers }: OwnRequest, reply: Reply, context: Context): Swap | undefined {
  const search = reply.header("Query-Location");
  if (!search) return undefined;

  const { navigation } = context;
  const isCorrection = reply.header("Query-History") === "replace";
  const isFromHere = headers["HX-Current-URL"] === location.href;
  const visit = navigation.posted({ search, isCorrection, isFromHere, hasRegions: reply.text !== "" });
  if (!visit) return undefined;

  const origin = { visit, source, target: source, isPush: !isCorrection, isPost: true };
  const response = new VisitResponse(reply, origin, context);

  // htmx swaps in this same task. If that shows nothing, the regions are fetched.
  setTimeout(() => navigation.failed(visit, 200));
  return response;
}
