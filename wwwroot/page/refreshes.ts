import { on, wordsOf } from "../dom.ts";
import type { Navigation } from "../state/navigation.ts";
import type { Page } from "./page.ts";

const MAX_BACKOFF = 32;

/** A browser's timer fires at once if it is set for longer than this. */
const MAX_DELAY = 2 ** 31 - 1;

/** The refreshes that regions ask for: at an interval, or on an event. They wait while the tab is hidden. */
export class Refreshes {
  readonly #page: Page;
  readonly #navigation: () => Pick<Navigation<never>, "refresh" | "settled">;
  readonly #heard = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #backoff = 1;
  #isDue = false;
  #isRunning = false;

  constructor(page: Page, navigation: () => Pick<Navigation<never>, "refresh" | "settled">) {
    this.#page = page;
    this.#navigation = navigation;
    on("visibilitychange", () => {
      if (this.#isDue) void this.run();
    });
  }

  /** To be called whenever the regions have been rendered, which is when an interval starts. */
  plan(): void {
    for (const name of this.#asked("on").filter((other) => !this.#heard.has(other))) {
      this.#heard.add(name);
      on(name, () => {
        if (this.#asked("on").includes(name)) void this.run();
      });
    }

    const interval = Math.min(...this.#asked("every").map(Number));
    clearTimeout(this.#timer);
    if (interval < Infinity) this.#timer = setTimeout(() => this.run(), Math.min(interval * this.#backoff, MAX_DELAY));
  }

  /** One at a time, so that the page comes to rest between two, however fast they are asked for. */
  async run(): Promise<void> {
    this.#isDue = document.hidden || this.#isRunning;
    if (this.#isDue || !this.#page.ownsAddress) return;

    this.#isRunning = true;
    this.#navigation().refresh({ isAutomatic: true });
    const hasFailed = (await this.#navigation().settled()) === "failed";
    this.#backoff = hasFailed ? Math.min(this.#backoff * 2, MAX_BACKOFF) : 1;
    this.#isRunning = false;
    this.plan();
    if (this.#isDue && !hasFailed) setTimeout(() => this.run());
  }

  #asked(kind: "on" | "every"): string[] {
    return this.#page.regions().flatMap((region) => wordsOf(region, `data-query-refresh-${kind}`));
  }
}
