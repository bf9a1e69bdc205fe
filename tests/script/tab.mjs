// A tab for the navigation to run in: a list of entries, a server whose answers wait to be released, and a screen.

import { Navigation } from "../../wwwroot/state/navigation.ts";
import { kindOf } from "../../wwwroot/state/visit.ts";

const LAST_PAGE = 5;

/** The manifest of a page with a search box, a checkbox, a page number that is clamped, and a shallow tab. */
export function render(search) {
  const given = new URLSearchParams(search);
  const page = Math.min(Number(given.get("page") ?? 1), LAST_PAGE);
  const keys = [
    { name: "page", values: [String(page)], fallback: ["1"] },
    { name: "q", values: [given.get("q") ?? ""], fallback: [""] },
    { name: "stock", values: [given.get("stock") ?? ""], fallback: [""] },
    { name: "tab", values: [given.get("tab") ?? "info"], fallback: ["info"], shallow: "data-shallow-tab" },
  ];
  const written = keys.filter((key) => key.values[0] !== key.fallback[0]).map((key) => `${key.name}=${key.values[0]}`);
  const query = written.length > 0 ? "?" + written.join("&") : "";
  return { path: "/", query, valid: query, title: null, keys };
}

export class Tab {
  entries;
  at = 0;
  /** Every visit that was sent. Any of them can be ended, however late. */
  requests = [];
  /** The query of the results on the screen. */
  shown;
  /** Whether those results came from memory. */
  isRecalled = false;
  isLoading = false;
  fault;
  realLoads = [];
  pause = 0;

  constructor(search = "") {
    this.entries = [search];
    this.navigation = new Navigation(this, this, this);
    this.#open();
  }

  get search() {
    return this.entries[this.at];
  }

  get latest() {
    return this.requests.at(-1);
  }

  get sent() {
    return this.requests.map((visit) => `${kindOf(visit)} ${visit.search}`);
  }

  // What a visitor does.

  type(text, timing = { delay: 300, isThrottled: false }) {
    this.navigation.edited("q", { values: [text], isTyped: true });
    this.navigation.submitted({ typedKey: "q" }, timing);
  }

  choose(name, value) {
    this.navigation.edited(name, { values: [value], isTyped: false });
    this.navigation.submitted({});
  }

  follow(search, step = {}) {
    this.navigation.followed({ search, ...step });
  }

  /** A link that names one key. */
  change(name, values) {
    const search = this.navigation.page.withKey(this.shown, name, values);
    this.navigation.changed({ search }, new Map([[name, values]]));
  }

  go(steps) {
    if (this.entries[this.at + steps] === undefined) return;
    this.at += steps;
    this.navigation.traversed();
  }

  // What the server does.

  answer(visit = this.latest) {
    const manifest = render(visit.search);
    const isPush = visit.step.history !== "replace" && visit.continuedKey === undefined;
    this.navigation.answered(visit, { manifest, isPush });
  }

  recall(visit = this.latest) {
    this.navigation.recalled(visit, { manifest: render(visit.search), isPush: false, isRecalled: true });
  }

  // The navigation's surroundings.

  write(search, _hash, isPush) {
    if (search === this.search) return false;
    if (isPush) this.entries.splice(++this.at);
    this.entries[this.at] = search;
    return isPush;
  }

  load(search) {
    this.write(search, "", true);
    this.reload();
  }

  reload() {
    this.realLoads.push(this.search);
    this.#open();
  }

  send(visit) {
    this.requests.push(visit);
  }

  abort() {}

  showValues() {}

  showLoading(isLoading) {
    this.isLoading = isLoading;
    this.fault = undefined;
  }

  showFault(status, retry) {
    this.fault = { status, retry };
  }

  showArrival({ answer, shallowChanges }) {
    const shown = new URLSearchParams(answer?.manifest.query ?? this.shown);
    for (const { key, values } of shallowChanges) shown.set(key.name, values[0]);
    this.shown = render(shown.toString()).query;
    if (answer) this.isRecalled = answer.isRecalled ?? false;
  }

  #open() {
    const manifest = render(this.search);
    this.entries[this.at] = manifest.query;
    this.shown = manifest.query;
    this.isRecalled = false;
    this.navigation.opened(manifest);
  }
}
