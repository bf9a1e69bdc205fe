// The API that query-htmx.d.ts describes.

import type { Controls } from "./controls/controls.ts";
import type { Hooks } from "./controls/hooks.ts";
import type { Page } from "./page/page.ts";
import type { Update } from "./requests/update.ts";
import type { Navigation } from "./state/navigation.ts";

interface Parts {
  navigation: Navigation<Update>;
  page: Page;
  controls: Controls;
  hooks: Hooks;
}

export function createApi({ navigation, page, controls, hooks }: Parts, debug: boolean): QueryHtmx {
  /** The options of the calls in this tick. */
  let batch: QueryStepOptions = {};

  const get = () => (page.holder ? navigation.values() : {});

  function change(name: string, value: QueryChanges[string]): void {
    const texts = [value ?? []].flat().map(String);

    // An empty list is written, since no key at all would mean its default.
    const isEmptied = Array.isArray(value) && texts.length === 0 && navigation.page.key(name);
    navigation.edited(name, { values: isEmptied ? [""] : texts, isTyped: false });
    controls.stopTyping(name);
  }

  function expectPage(): void {
    if (!page.holder) throw new Error("QueryHtmx: not updated, since this page binds no query model.");
  }

  async function outcome(): Promise<QueryValues> {
    if ((await navigation.settled()) === "failed") throw new Error("QueryHtmx: not updated");
    return get();
  }

  async function refresh(): Promise<QueryValues> {
    expectPage();
    navigation.refresh();
    return outcome();
  }

  const set: QueryHtmx["set"] = async (changes, options) => {
    expectPage();
    if (!controls.isTelling) {
      const given = Object.entries(typeof changes === "function" ? changes(get()) : changes);
      const changed = given.filter(([, value]) => value !== undefined);
      if (changed.length === 0 && !options) return refresh();

      for (const [name, value] of changed) change(name, value);
      for (const [name] of changed) controls.sync(name);

      batch = { ...batch, ...options };
      navigation.submitted(batch, { delay: options?.debounce ?? 0, isThrottled: false });
      setTimeout(() => {
        batch = {};
      });
    }

    return outcome();
  };

  return {
    get,
    set,
    refresh,
    debug,
    async settled() {
      await navigation.settled();
    },
    widget: (selector, setUp) => hooks.add(selector, setUp as (element: Element) => unknown),
  };
}
