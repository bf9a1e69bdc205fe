// Puts the parts together. Gestures and the lifecycle tell the navigation what happens, and it directs the rest.

import { createApi } from "./api.ts";
import { Controls } from "./controls/controls.ts";
import { Hooks } from "./controls/hooks.ts";
import { RowSelection } from "./controls/selection.ts";
import { Gestures } from "./gestures.ts";
import type { Htmx } from "./htmx/htmx.ts";
import { Htmx2 } from "./htmx/htmx2.ts";
import { Htmx4 } from "./htmx/htmx4.ts";
import { Intentions } from "./intentions.ts";
import { Lifecycle } from "./lifecycle.ts";
import { Entries } from "./page/entries.ts";
import { Faults } from "./page/faults.ts";
import { PageView } from "./page/page-view.ts";
import { Page } from "./page/page.ts";
import { Refreshes } from "./page/refreshes.ts";
import { Transitions } from "./page/transitions.ts";
import { Baseline } from "./patch/baseline.ts";
import { Memory } from "./requests/memory.ts";
import { PostForms } from "./requests/post-forms.ts";
import { Prefetch } from "./requests/prefetch.ts";
import { Requests } from "./requests/requests.ts";
import type { Update } from "./requests/update.ts";
import { Navigation } from "./state/navigation.ts";

/** The settings are those of <query-scripts />. */
function start(htmx: Htmx, settings: DOMStringMap): void {
  const page = new Page();
  const baseline = new Baseline("keep" in settings || "instant" in settings);
  const hooks = new Hooks();
  const controls = new Controls(page, () => navigation);
  const faults = new Faults(page, { message: settings.errorMessage!, retry: settings.retryLabel! });
  const selection = new RowSelection();
  const refreshes = new Refreshes(page, () => navigation);
  const prefetch = new Prefetch();
  const transitions = new Transitions(htmx);

  const context = () => ({ page, baseline, navigation, prefetch, transitions });
  const requests = new Requests(htmx, context, Number(settings.timeout));
  const memory = "instant" in settings ? new Memory(requests, context) : undefined;
  const parts = { page, baseline, controls, hooks, selection, refreshes, prefetch, transitions, memory };

  const view = new PageView({ ...parts, htmx, faults, navigation: () => navigation });
  const navigation: Navigation<Update> = new Navigation(new Entries(htmx), memory ?? requests, view);

  const gestures = new Gestures(navigation, page, controls);
  const postForms = new PostForms(faults);
  const lifecycle = new Lifecycle({ ...parts, navigation, view, gestures, postForms });

  window.queryHtmx = createApi({ navigation, page, controls, hooks }, "debug" in settings);
  htmx.watch(lifecycle);
  transitions.watch();
  gestures.watch();
  new Intentions(requests, context()).watch();
  selection.watch();
  postForms.watch();
  lifecycle.watch();
}

const fullVersion = (window as { htmx?: { version: string } }).htmx?.version ?? "0";
const version = Number.parseInt(fullVersion);
if (version < 2) {
  console.error("QueryHtmx: load htmx 2 or 4 before <query-scripts />.");
} else if (/^2\.0\.[0-4]\b/.test(fullVersion)) {
  // Its own restore on Back cannot be cancelled.
  console.error(`QueryHtmx: htmx ${fullVersion} is too old, so each step is a whole load. Use 2.0.5 or later.`);
} else if (!window.queryHtmx) {
  // hx-boost runs the script again with each body that holds it.
  start(version === 2 ? new Htmx2() : new Htmx4(), document.currentScript!.dataset);
}
