import type { Controls } from "../controls/controls.ts";
import type { Hooks } from "../controls/hooks.ts";
import type { RowSelection } from "../controls/selection.ts";
import { releaseWidgets } from "../controls/widgets.ts";
import { all, emit, LINK } from "../dom.ts";
import { AttributeCheck, loadsOnOpening } from "../htmx/attributes.ts";
import type { Htmx } from "../htmx/htmx.ts";
import type { Baseline } from "../patch/baseline.ts";
import { Patch } from "../patch/patch.ts";
import type { Memory } from "../requests/memory.ts";
import type { Update } from "../requests/update.ts";
import type { Navigation } from "../state/navigation.ts";
import { partsOf } from "../state/query.ts";
import type { Arrival, View } from "../state/surroundings.ts";
import { type Step, traitsOf } from "../state/visit.ts";
import { Dialogs } from "./dialogs.ts";
import type { Faults } from "./faults.ts";
import { firstRowOf, Focus, focusOn } from "./focus.ts";
import { More } from "./more.ts";
import type { Page } from "./page.ts";
import type { Refreshes } from "./refreshes.ts";
import { Scroll } from "./scroll.ts";
import { showShallow } from "./shallow.ts";
import { Statuses } from "./statuses.ts";

interface Parts {
  htmx: Htmx;
  page: Page;
  baseline: Baseline;
  controls: Controls;
  hooks: Hooks;
  faults: Faults;
  selection: RowSelection;
  refreshes: Refreshes;
  memory: Memory | undefined;
  navigation: () => Navigation<Update>;
}

/** Makes the document show what the navigation has come to. */
export class PageView implements View<Update> {
  readonly #parts: Parts;
  readonly #dialogs: Dialogs;
  readonly #scroll: Scroll;
  readonly #more: More;
  readonly #attributeCheck = new AttributeCheck();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#dialogs = new Dialogs(parts.page);
    this.#scroll = new Scroll(parts.page);
    this.#more = new More(parts.page, parts.navigation);
  }

  /** For a page that has come by a load or by htmx. */
  showOpened(): void {
    this.#parts.controls.sync();
    this.#parts.selection.open();
    this.#parts.refreshes.plan();
    this.#more.watch();
    this.#openDialogs();
    this.#scroll.opened();
    this.#attributeCheck.run();
  }

  showValues({ sparesTyping }: { sparesTyping: boolean }): void {
    if (!sparesTyping) this.#parts.controls.stopTyping();
    this.#parts.controls.sync();

    // A dialog opens again if its closing was refused.
    if (sparesTyping) this.#openDialogs();
  }

  showLoading(isLoading: boolean): void {
    this.#parts.faults.showLoading(isLoading);
  }

  showFault(status: number, retry: () => void, source: Element | undefined): void {
    this.#parts.faults.showFault(status, retry, source);
  }

  showArrival({ answer, shallowChanges, scroll, step }: Arrival<Update>): void {
    const { page, baseline, controls, hooks, selection, faults, refreshes, memory, navigation } = this.#parts;
    const place = this.#scroll.leave();
    const focus = new Focus(page.results()[0]);
    const statuses = new Statuses();
    const resultsId = page.resultsFor(step.source)?.getAttribute("id") ?? "";
    const followed = document.activeElement === step.source && step.source.matches(LINK) ? step.source : undefined;

    for (const change of shallowChanges) showShallow(change, navigation().page, page, baseline);
    const patch = answer && this.#patch(answer, step);
    controls.sync();
    selection.show();
    this.#showCanonical();

    this.#dialogs.closeOutdated();
    focus.restore();

    // Tab goes on from what the link has brought into sight.
    const results = document.getElementById(resultsId);
    if (followed && scroll === "top") focusOn(results);
    if (followed?.hasAttribute("data-query-more") && results) focusOn(firstRowOf(patch?.added ?? [], results));
    this.#openDialogs();
    faults.place();

    if (patch) this.#process(answer, patch);
    hooks.run();
    this.#scroll.arrive(place, scroll, step.hash);
    if (traitsOf(step).isMove && (answer || shallowChanges.length > 0)) statuses.announceIfSame(results);
    this.#more.watch();
    if (answer) refreshes.plan();
    memory?.noteChange(answer);
    emit("query:change", { values: navigation().values() });
  }

  #patch(update: Update, step: Step): Patch {
    const { htmx, baseline, controls, hooks } = this.#parts;
    const release = (element: Element) => {
      htmx.cleanUp(element);
      hooks.release(element);
      releaseWidgets(element);
    };

    controls.readMarkup(update.pairs.map(([, next]) => next));
    const { isAfterPost } = update;
    const options = {
      baseline,
      controls: new Set(controls.all()),
      isAfterPost,
      spares: traitsOf(step).spares,
      release,
    };
    const patch = new Patch(update.pairs, options);
    document.title = update.title;
    update.added = patch.added;
    return patch;
  }

  #process(update: Update, patch: Patch): void {
    const { htmx, baseline } = this.#parts;

    // A panel that loaded this very response would go on loading for ever.
    const renewed = [...patch.renewed].filter((element) => element.isConnected && element !== update.source);
    for (const element of renewed) htmx.renew(element);
    for (const panel of renewed.filter(loadsOnOpening)) panel.dispatchEvent(new Event("toggle"));

    // Without keep, a root is as good as new, and htmx.onLoad is told of it as a whole.
    const roots = update.pairs.map(([live, next]) => (live.isConnected ? live : next));
    htmx.process(baseline.keeps ? patch.added : roots);
    this.#attributeCheck.run();
  }

  #openDialogs(): void {
    this.#dialogs.openCurrent((key) => this.#parts.navigation().editOf(key) !== undefined);
  }

  #showCanonical(): void {
    const state = this.#parts.navigation().page;
    for (const link of all<HTMLLinkElement>("[data-query-canonical]")) {
      const keys = link.dataset.queryCanonical!.split(" ");
      link.href = partsOf(link.href).path + state.only(state.manifest.valid, (name) => keys.includes(name));
    }
  }
}
