// Works out what a response changes on the page.

import { all, REGION } from "./dom.ts";
import { MANIFEST, manifest, type Manifest, readManifest } from "./page.ts";

export interface Changes {
  next: Manifest;
  title: string;
  /** Each element of the page with its new version. */
  pairs: [Element, Element][];
}

const ROOT = "[data-query-root]";

/** The layout has put the page's title somewhere in the document's. If that place is certain, the new one goes there. */
function titleFrom({ title, own }: Manifest) {
  // The document collapses white space, so a title that ends in some could be taking the layout's for its own.
  const shown = manifest.title;
  const around = document.title.split(shown!);
  return title === shown || (own && !title)
    ? document.title
    : !!(shown && title) && shown!.trim() === shown && around.length === 2 && around.join(title!);
}

/** Undefined where the response is no query page, or lacks the title or a root, which only the layout can supply. */
export function readResponse(html: string): Changes | undefined {
  const template = document.createElement("template");
  template.innerHTML = html;
  const { content } = template;
  const [holder] = all(MANIFEST, content);
  if (!holder) return undefined;

  holder.remove();
  const next = readManifest(holder);
  const title = all("title:not(svg *)", content)[0]?.textContent ?? titleFrom(next);
  const roots = next.own ? [...content.children] : all(ROOT, content);
  const pairs = roots
    .map((root) => [document.getElementById(root.getAttribute("id")!), root])
    .filter(([element]) => element) as Changes["pairs"];

  // A handler's own partial holds elements with ids that the page has, or else the content of the first region.
  if (next.own && !pairs[0]) {
    const region = all(REGION)[0]!;
    pairs[0] = [region, region.cloneNode() as Element];
    pairs[0][1].append(content);
  }
  const isComplete = next.own || (pairs.length === roots.length && pairs.length === all(ROOT).length);
  return isComplete && title !== false ? { next, title, pairs } : undefined;
}
