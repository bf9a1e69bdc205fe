// Starts the script, and offers the API that query-htmx.d.ts describes.

import { pending, setTyping, typing } from "./controls.ts";
import { settings } from "./dom.ts";
import { watchGestures } from "./gestures.ts";
import { version } from "./htmx.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { schedule, settled, values } from "./navigation.ts";
import { holder, keyNamed } from "./page.ts";

/** The options of the calls in this tick. */
let batch: QueryStepOptions | undefined;

const get = () => (holder ? values() : {});

async function set(changes: Parameters<QueryHtmx["set"]>[0], options?: QueryStepOptions) {
  if (holder) {
    for (const [name, value] of Object.entries(typeof changes === "function" ? changes(get()) : changes)) {
      if (value === undefined) continue;

      // An empty list is written, since no key at all would mean its default.
      const texts = [value ?? []].flat().map(String);
      pending.set(name, value && !texts.length && keyNamed(name) ? [""] : texts);
      setTyping(typing?.name === name ? undefined : typing);
    }
    schedule((batch = { ...batch, ...options }));
    setTimeout(() => (batch = undefined));
  }
  if (!holder || (await settled())) throw new Error("QueryHtmx: not updated");
  return get();
}

if (version < 2) {
  console.error("QueryHtmx: load htmx 2 or 4 before <query-scripts />.");
} else if (!window.queryHtmx) {
  // hx-boost runs the script again with each body that holds it.
  window.queryHtmx = { get, set, settled: async () => void (await settled()), debug: "debug" in settings };
  watchGestures();
  watchLifecycle();
}
