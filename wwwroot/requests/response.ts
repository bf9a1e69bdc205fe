import { having } from "../htmx/attributes.ts";
import type { Reply, Swap } from "../htmx/htmx.ts";
import { warn } from "../dom.ts";
import { markEntry } from "../page/entries.ts";
import type { Page } from "../page/page.ts";
import type { Transitions } from "../page/transitions.ts";
import type { Baseline } from "../patch/baseline.ts";
import { type Manifest, splitManifest } from "../state/manifest.ts";
import type { Navigation } from "../state/navigation.ts";
import type { Visit } from "../state/visit.ts";
import type { Prefetch } from "./prefetch.ts";
import { covers, pairPartial, pairRoots, tidy, titleAfter, type Update } from "./update.ts";

export interface Context {
  page: Page;
  baseline: Baseline;
  navigation: Navigation<Update>;
  prefetch: Prefetch;
  transitions: Transitions;
}

interface Origin {
  visit: Visit;
  source: Element;
  target: Element;
  isPush: boolean;
  isPost: boolean;
}

const DIVERSIONS = ["HX-Retarget", "HX-Reswap", "HX-Reselect"];

/** The response to a visit, on its way through htmx's swap. */
export class VisitResponse implements Swap {
  readonly target: Element;
  readonly own: string | undefined;
  readonly rest: string;
  /** Whether it turned out to be no query page, or to lack the title or a root. */
  isUnusable = false;
  /** Whether the app had htmx put it somewhere of its own choosing. */
  isTakenByApp = false;

  readonly #context: Context;
  readonly #origin: Origin;
  readonly #manifest: Manifest | undefined;
  readonly #isDiverted: boolean;
  #update: Update | undefined;

  constructor(reply: Reply, origin: Origin, context: Context) {
    this.#context = context;
    this.#origin = origin;
    this.target = context.page.results()[0] ?? context.page.holder ?? origin.target;

    const page = origin.isPost || reply.status === 200 ? splitManifest(reply.text) : undefined;
    this.#manifest = page?.manifest;
    this.#isDiverted = !origin.isPost && DIVERSIONS.some((name) => reply.header(name));
    if (!page || (page.manifest.own && this.#isDiverted)) {
      this.rest = page?.html ?? reply.text;
      this.isUnusable = !page;
      return;
    }

    if (this.#isDiverted) warn(`${DIVERSIONS.join(", ")} cannot move a page's regions. Return a partial view instead.`);
    const hasOutOfBand =
      /hx-swap-oob|<hx-/i.test(page.html) || origin.source.closest(having("select-oob", "select-oob\\:inherited"));
    this.own = page.html;
    this.rest = hasOutOfBand ? page.html : "";
    markEntry();
  }

  allows(target: Element | string): boolean {
    this.isTakenByApp = this.#isCurrent && (this.#isDiverted || target !== this.#origin.target);
    return this.isTakenByApp;
  }

  prepare(content: DocumentFragment): boolean {
    const { page, baseline, navigation } = this.#context;
    const manifest = this.#manifest!;
    const title = titleAfter(navigation.page.manifest, manifest, content);
    const pairs = manifest.own ? pairPartial(content, page, (live) => baseline.copyOf(live)) : pairRoots(content, page);
    if (title === undefined || !pairs) {
      this.isUnusable = true;
      return false;
    }

    tidy(pairs);
    this.#update = this.#updateWith(title, pairs);
    return this.#isCurrent;
  }

  covers(element: Element): boolean {
    return covers(this.#update?.pairs ?? [], element);
  }

  show(): Element[] {
    this.#context.navigation.answered(this.#origin.visit, this.#update!);
    return this.#update!.added;
  }

  /** A handler's own partial that htmx has swapped in still brings the page to its state. */
  finishForHtmx(): void {
    if (!this.isTakenByApp || !this.#manifest) return;

    const title = titleAfter(this.#context.navigation.page.manifest, this.#manifest) ?? document.title;
    this.#update = this.#updateWith(title, []);
    this.show();
  }

  get #isCurrent(): boolean {
    return this.#context.navigation.isCurrent(this.#origin.visit);
  }

  #updateWith(title: string, pairs: Update["pairs"]): Update {
    const { isPush, source } = this.#origin;
    const isAfterPost = this.#context.navigation.isStale;
    return { manifest: this.#manifest!, isPush, title, pairs, source, isAfterPost, added: [] };
  }
}
