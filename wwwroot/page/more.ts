import { all } from "../dom.ts";
import type { Navigation } from "../state/navigation.ts";
import { partsOf } from "../state/query.ts";
import type { Page } from "./page.ts";

/** Follows a load-more link as it comes into sight. */
export class More {
  readonly #page: Page;
  readonly #navigation: () => Pick<Navigation<never>, "submitted" | "settled">;
  readonly #observer: IntersectionObserver;
  /** Counts updates, so that a link which was seen before one is not followed after it. */
  #round = 0;

  constructor(page: Page, navigation: () => Pick<Navigation<never>, "submitted" | "settled">) {
    this.#page = page;
    this.#navigation = navigation;
    this.#observer = new IntersectionObserver((entries) => {
      const link = entries.find((entry) => entry.isIntersecting)?.target;
      if (link) void this.#follow(link);
    });
  }

  /** To be called after each update. A link that is still in sight is then followed again. */
  watch(): void {
    this.#round++;
    this.#observer.disconnect();
    for (const link of all("[data-query-more=scroll]")) this.#observer.observe(link);
  }

  /** Unlike a click, it gives way to whatever the visitor is doing. */
  async #follow(link: Element): Promise<void> {
    const round = this.#round;
    const isAtRest = (await this.#navigation().settled()) === "resting";
    if (!isAtRest || round !== this.#round || !this.#page.ownsAddress || !this.#page.owns(link)) return;

    const { search } = partsOf(link.getAttribute("href")!);
    this.#navigation().submitted({ search, source: link, history: "replace", cause: "scrolling" });
  }
}
