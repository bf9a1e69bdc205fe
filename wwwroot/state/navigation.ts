import type { Manifest } from "./manifest.ts";
import { PageState, type ShallowChange } from "./page-state.ts";
import { FIND, namesIn, valuesIn } from "./query.ts";
import type { AddressBar, Answer, Arrival, Transport, View } from "./surroundings.ts";
import { type Changes, type Edit, type Step, traitsOf, type Visit } from "./visit.ts";

export type State = "resting" | "waiting" | "loading" | "failed";

export interface Timing {
  delay: number;
  /** A throttled edit leaves a running delay alone, where any other starts it again. */
  isThrottled: boolean;
}

/** The answer to one of the app's own posts. */
export interface Post {
  /** The query that the page should show now. */
  search: string;
  /** Whether the handler only corrected the state, which is no step. */
  isCorrection: boolean;
  hasRegions: boolean;
  /** Whether the address is still the one that it was sent from. */
  isFromHere: boolean;
}

const AT_ONCE: Timing = { delay: 0, isThrottled: false };

/**
 * The one owner of where the page is and where it is going. A new visit aborts the one before it, and only the newest
 * may touch the page or its history. It knows no DOM, so its races are tested in Node.
 */
export class Navigation<A extends Answer> {
  readonly #address: AddressBar;
  readonly #transport: Transport;
  readonly #view: View<A>;

  #page = new PageState({ path: "", query: "", valid: "", title: null, keys: [] });
  /** The state that the document came with, and so its styles and scripts. */
  #loaded = this.#page;
  /** How the address bar spelled the page's query. */
  #shownSearch = "";
  /** The query that the page was last asked for by. */
  #arrivedBy = "";
  /** Whether a post has changed the server's data since the page was rendered. */
  #isStale = false;
  /** The key whose edits made the current entry. More of them replace it. */
  #continuedKey: string | undefined;

  /** They outlast responses to earlier edits, and failed requests. */
  readonly #edits = new Map<string, Edit>();
  /** The step that will send the edits, once its timer has run and no composition holds it back. */
  #waiting: Step | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isComposing = false;

  #visit: Visit | undefined;
  /** A visit that htmx did not send, and may still send once a dialog or a queue lets it. */
  #declined: Visit | undefined;
  /** A refresh gives way to all else. Any answer to a request that was sent after the wish for it will do. */
  #refresh: { step: Step; sentWith?: Visit } | undefined;
  #hasFailed = false;
  readonly #awaitingRest: ((state: State) => void)[] = [];

  constructor(address: AddressBar, transport: Transport, view: View<A>) {
    this.#address = address;
    this.#transport = transport;
    this.#view = view;
  }

  get state(): State {
    if (this.#visit) return "loading";
    if (this.#waiting || this.#isComposing) return "waiting";
    return this.#hasFailed ? "failed" : "resting";
  }

  get page(): PageState {
    return this.#page;
  }

  get hasEdits(): boolean {
    return this.#edits.size > 0;
  }

  get isStale(): boolean {
    return this.#isStale;
  }

  get #isBusy(): boolean {
    return this.state === "loading" || this.state === "waiting";
  }

  /** The address bar's query, in the server's spelling where that is known. */
  get #currentSearch(): string {
    const { search } = this.#address;
    return search === this.#shownSearch ? this.#page.manifest.query : search;
  }

  /** False while Back or Forward has moved the address bar ahead of the page. */
  get #showsAddress(): boolean {
    return this.#currentSearch === this.#page.manifest.query;
  }

  /** A page from memory or a cache is unchecked until some request has rendered it. */
  get #isUnchecked(): boolean {
    return this.#refresh?.step.cause === "revalidation";
  }

  /** Whether the page may stay as it is if a step comes to nothing. */
  get #mayStay(): boolean {
    return this.#showsAddress && !this.#isUnchecked;
  }

  /** The step under way that leads somewhere else. */
  get #heading(): Step | undefined {
    return this.#visit && !traitsOf(this.#visit.step).isRefresh ? this.#visit.step : undefined;
  }

  /** Edits that have failed, and a check that has, are the visitor's to send again. */
  get #owesRefresh(): boolean {
    return this.#refresh !== undefined && !this.hasEdits && !(this.#hasFailed && this.#isUnchecked);
  }

  editOf(name: string): string[] | undefined {
    return this.#edits.get(name)?.values;
  }

  valuesOf(name: string): string[] {
    return this.editOf(name) ?? this.#page.key(name)?.values ?? valuesIn(this.#currentSearch, name);
  }

  /** The values that a key is about to have, by an edit or by a link that names it. */
  comingValuesOf(name: string): string[] {
    return this.editOf(name) ?? this.#heading?.changes?.get(name) ?? this.valuesOf(name);
  }

  /** The page's keys, the address's foreign ones, and any that are on their way. */
  names(): string[] {
    return [...this.#page.manifest.keys.map((key) => key.name), ...namesIn(this.#currentSearch), ...this.#edits.keys()];
  }

  /** Each of those as text: a list's values, or a single key's value or null. */
  values(): Record<string, string | string[] | null> {
    const entries = this.names().map((name) => {
      const texts = this.valuesOf(name);
      const isList = this.#page.key(name)?.list ?? texts.length > 1;
      return [name, isList ? [...texts] : texts[0] || null];
    });
    return Object.fromEntries(entries);
  }

  isCurrent(visit: Visit): boolean {
    return visit === this.#visit;
  }

  /** The visit that following a link would make now. Undefined unless the page is at rest and would ask the server. */
  foresee(step: Step & { search: string }): Visit | undefined {
    const isAtRest = this.state === "resting" && !this.hasEdits && !this.#isStale && !this.#refresh;
    if (!isAtRest || this.#page.shallowChangesIn(step.search)) return undefined;

    return this.#plan(step, this.#page.manifest.whole);
  }

  /** Resolves, to "resting" or "failed", once nothing is waiting or under way. */
  settled(): Promise<State> {
    return new Promise((resolve) => {
      this.#awaitingRest.push(resolve);
      this.#announceRest();
    });
  }

  // What the visitor and the browser do.

  /** A page has come by a load, or by a swap of htmx's. */
  opened(manifest: Manifest): void {
    this.#page = new PageState(manifest);
    this.#loaded = this.#page;
    this.#arrivedBy = "";
    this.#shownSearch = this.#address.search;
    this.#isStale = false;
    this.#refresh = undefined;
    this.#stop();
    this.#edits.clear();
    this.#continuedKey = undefined;
    this.#isComposing = false;
    this.#finish();
  }

  /** Notes an edit. It goes along with the next step. */
  edited(name: string, edit: Edit): void {
    this.#edits.set(name, edit);
  }

  /** Takes back the edits of some keys. */
  withdrew(isWithdrawn: (name: string) => boolean): void {
    for (const name of [...this.#edits.keys()].filter(isWithdrawn)) this.#edits.delete(name);
  }

  /** Sends the edits after a delay. */
  submitted(step: Step, { delay, isThrottled } = AT_ONCE): void {
    this.#declined = undefined;
    if (isThrottled && this.#timer !== undefined) return;

    clearTimeout(this.#timer);
    this.#waiting = step;
    this.#timer = setTimeout(() => this.#delayEnded(step), Math.max(delay, this.#address.pause));
  }

  /** Nothing is sent while an input method is turning keystrokes into other text. */
  composing(isComposing: boolean): void {
    this.#isComposing = isComposing;
    const isHeldBack = this.#timer === undefined;
    if (!isComposing && isHeldBack && this.#waiting) this.submitted(this.#waiting);
    this.#announceRest();
  }

  /** A link stands for a whole state of its model. What is on its way for another model goes along. */
  followed(step: Step & { search: string }, isOwn: (name: string) => boolean = () => true): void {
    const ahead = this.#heading?.search;
    const others =
      ahead === undefined ? [] : namesIn(`${ahead}&${step.search.slice(1)}`).filter((name) => !isOwn(name));
    const search = others.reduce((query, name) => this.#page.withKey(query, name, valuesIn(ahead!, name)), step.search);
    const drops = new Map([...this.#edits].filter(([name]) => isOwn(name)));
    this.#endTyping();
    this.#go({ ...step, search, drops });
  }

  /** A link that names its keys changes only those, in whatever state the page is going to. */
  changed(step: Step & { search: string }, changes: Changes): void {
    if (!this.hasEdits && !this.#heading) {
      this.followed({ ...step, changes });
      return;
    }

    for (const [name, values] of changes) this.edited(name, { values, isTyped: false });
    this.#endTyping();
    this.#go({ ...step, search: undefined });
  }

  traversed(): void {
    this.followed({ search: this.#address.search, cause: "restore" });
  }

  /** Renders the present address again, once nothing else is waiting or under way. */
  refresh({ isAutomatic } = { isAutomatic: false }): void {
    this.#isStale ||= !isAutomatic;
    const cause = this.#isStale ? "refresh" : "poll";
    this.#refresh = { step: { cause: this.#isUnchecked ? "revalidation" : cause } };
    if (this.#isUnchecked && !this.hasEdits) this.#hasFailed = false;
    this.#announceRest();
  }

  /** The page has come out of one of the browser's caches, so the server is asked whether it is still right. */
  returned(): void {
    if (this.#page.manifest.posted && this.#page === this.#loaded) return;

    this.#refresh = { step: { cause: "revalidation" } };
    this.#announceRest();
  }

  /** The visitor is going to another page. */
  left(): void {
    this.#refresh = undefined;
    this.#stop();
    this.#edits.clear();
    this.#endTyping();
    this.#finish();
  }

  /** Returns a visit if the post's own response should be shown. Otherwise the regions are fetched. */
  posted(post: Post): Visit | undefined {
    this.#isStale = true;

    // The answer is for the state that the post was sent from.
    const under = this.#heading;
    if (under || this.#waiting || this.#isComposing || this.hasEdits || !post.isFromHere) {
      this.#goAgain(under ?? {});
      return undefined;
    }

    const step: Step = { search: post.search, history: post.isCorrection ? "replace" : undefined };
    if (!post.hasRegions) {
      this.#go(step);
      return undefined;
    }

    this.#stop();
    this.#visit = this.#plan(step, this.#page.manifest.whole);
    return this.#visit;
  }

  // How a request ends. Each is ignored unless its visit is the newest.

  answered(visit: Visit, answer: A): void {
    if (!this.isCurrent(visit)) return;

    if (this.#needsNewDocument(visit, answer)) {
      this.#loadForReal({ ...visit, search: answer.manifest.query, edits: new Map() });
      return;
    }

    // If the present address was asked for, any difference is the handler's correction, which is no step.
    const isCorrection = this.#page.isSame(visit.search, this.#currentSearch);
    this.#arrive(visit, new PageState(answer.manifest), answer.isPush && !isCorrection, { answer, shallowChanges: [] });
  }

  /** A restore is answered from memory, so the server is asked next. */
  recalled(visit: Visit, answer: A): void {
    if (!this.isCurrent(visit)) return;

    this.#refresh = { step: { cause: "revalidation" } };
    this.answered(visit, answer);
  }

  /** There is nothing to show. The status is 0 after a timeout or a network fault. */
  failed(visit: Visit, status: number): void {
    if (!this.isCurrent(visit)) return;

    // A link's 404 is what a fresh load of it shows. An edit that is refused must leave the visitor where they can mend it.
    const { step } = visit;
    const { faultsFrom, alerts } = traitsOf(step);
    const isFault = status === 0 || status >= (visit.edits.size > 0 ? 400 : faultsFrom);
    if (isFault && this.#showsAddress) {
      this.#keepAsEdits(step.changes);
      if (this.#isUnchecked) delete this.#refresh!.sentWith;
      this.#finish({ hasFailed: true });
      if (alerts) this.#view.showFault(status, () => this.#goAgain(step), step.source);
    } else if (status === 200 && !visit.isWhole) {
      this.#goAgain(step, { isWhole: true });
    } else {
      this.#loadForReal(visit);
    }
  }

  /** The app stopped the request or took its response, as when the visitor answers no to hx-confirm. */
  declined(visit: Visit): void {
    if (!this.isCurrent(visit)) return;

    const { ifDeclined } = traitsOf(visit.step);
    if (ifDeclined === "forget") {
      this.#finish();
      return;
    }

    if (ifDeclined === "load") {
      this.#loadForReal(visit);
      return;
    }

    this.#forget(visit, (edit) => !edit.isTyped);
    this.#view.showValues({ sparesTyping: true });
    delete this.#refresh?.sentWith;
    if (this.#mayStay) {
      this.#declined = this.#waiting ? undefined : visit;
      this.#finish({ hasFailed: true });
    } else {
      this.traversed();
    }
  }

  /** The document can make no request at all, as in a sandboxed frame. */
  unsendable(visit: Visit): void {
    if (traitsOf(visit.step).isInBackground) {
      this.#refresh = undefined;
      this.failed(visit, 0);
    } else if (this.isCurrent(visit)) {
      this.#loadForReal(visit);
    }
  }

  /** htmx is about to send a request. Returns whether it may, which a declined one may while nothing has happened since. */
  admits(visit: Visit): boolean {
    if (visit === this.#declined) {
      this.#declined = undefined;
      this.#visit = visit;
      this.#view.showLoading(true);
    }

    return this.isCurrent(visit);
  }

  /** A response header has htmx go to another page. */
  redirected(visit: Visit): void {
    if (this.isCurrent(visit)) this.left();
  }

  #delayEnded(step: Step): void {
    this.#timer = undefined;
    if (!this.#isComposing) this.#go(step);
  }

  /** The visitor has agreed to this step already. */
  #goAgain(step: Step, options: { isWhole?: boolean } = {}): void {
    this.#go({ ...step, consent: "given" }, options.isWhole);
  }

  #go(step: Step, isWhole = this.#page.manifest.whole): void {
    const visit = this.#plan(step, isWhole);

    // A poll may come while the visitor is reading the app's own dialog.
    const { isRefresh, isInBackground } = traitsOf(step);
    const declined = isRefresh ? this.#declined : undefined;
    this.#stop();
    this.#declined = declined;

    const needsRequest = this.#isStale || isRefresh || step.consent === "needed";
    const changes = needsRequest ? undefined : this.#page.shallowChangesIn(visit.search);
    if (changes && (changes.length > 0 || traitsOf(visit.step).isInPlace)) {
      const isPush = changes.some((change) => this.#pushes(visit, change));
      this.#arrive(visit, this.#page.after(changes), isPush, { answer: undefined, shallowChanges: changes });
      return;
    }

    if (this.#refresh) this.#refresh.sentWith = visit;
    this.#visit = visit;
    this.#view.showLoading(!isInBackground);
    this.#transport.send(visit);
  }

  #plan(given: Step, isWhole = false): Visit {
    // A step without a query of its own goes on from where the page is going.
    const { search: ahead = this.#currentSearch, drops, changes } = this.#visit?.step ?? {};
    const step: Step = given.search === undefined ? { ...given, search: ahead, drops, changes } : { ...given };
    const edits = new Map([...this.#edits].filter(([name, edit]) => step.drops?.get(name) !== edit));

    // With edits laid over it, a restored address is no longer that entry's.
    if (edits.size > 0) step.cause = undefined;

    let search = step.search!;
    for (const [name, edit] of edits) search = this.#page.withKey(search, name, edit.values);

    // Enter in a box that searches choices, or a refresh, must not end that search.
    const goesOnSeeking = edits.size === 0 && given.search === undefined;
    for (const name of goesOnSeeking ? namesIn(this.#arrivedBy).filter((key) => key.startsWith(FIND)) : []) {
      search = this.#page.withKey(search, name, valuesIn(this.#arrivedBy, name));
    }

    const continuedKey = step.typedKey === this.#continuedKey ? step.typedKey : undefined;
    return { step, search, edits, continuedKey, isWhole };
  }

  /** The rule of HistoryRule.cs, for a change that the server never sees. */
  #pushes(visit: Visit, { key }: ShallowChange): boolean {
    const choice = visit.step.history ?? key.history;
    return choice ? choice === "push" : key.name !== this.#continuedKey;
  }

  #arrive(visit: Visit, page: PageState, isPush: boolean, shown: Pick<Arrival<A>, "answer" | "shallowChanges">): void {
    const { step } = visit;
    const { isInPlace, isMove } = traitsOf(step);

    // A restored address keeps its own spelling, unless the handler has corrected it.
    const keepsSpelling = isInPlace && page.only(this.#address.search, () => true) === page.manifest.query;
    const search = keepsSpelling ? this.#address.search : page.manifest.query;
    const isPushed = this.#address.write(search, step.hash, isPush && !isInPlace);

    this.#forget(visit, () => true);
    if (isMove) this.#continuedKey = isPushed ? step.typedKey : visit.continuedKey;
    this.#page = page;
    this.#arrivedBy = visit.search;
    this.#shownSearch = this.#address.search;
    this.#isStale &&= this.#refresh !== undefined && this.#refresh.sentWith !== visit;
    this.#finish();

    // Where only the fragment differs, the browser has scrolled already.
    const restoresScroll = step.cause === "restore" && (shown.answer || shown.shallowChanges.length > 0);
    this.#view.showArrival({ ...shown, scroll: restoresScroll ? "restore" : step.scroll, step });
  }

  /** New markup may not suit the old styles. But no load may cost a post's answer, or what is being typed. */
  #needsNewDocument({ step, edits }: Visit, { manifest }: A): boolean {
    const isEditing = [...this.#edits].some(
      ([name, edit]) => edit !== edits.get(name) && edit !== step.drops?.get(name),
    );
    const isAsked = traitsOf(step).isMove || this.#isUnchecked;
    return manifest.build !== this.#loaded.manifest.build && isAsked && !isEditing && !this.#isStale;
  }

  /** The page may outlive the load, if the answer is a download. */
  #loadForReal(visit: Visit): void {
    const isHere = traitsOf(visit.step).isInPlace || visit.search === this.#currentSearch;

    // As from a form without script, so that the edits' resets still happen.
    const from = visit.edits.size > 0 && this.#currentSearch ? [this.#currentSearch] : [];
    this.left();
    if (isHere) {
      this.#address.reload();
    } else {
      this.#address.load(from.length > 0 ? this.#page.withKey(visit.search, "__from", from) : visit.search);
    }
  }

  /** Forgets edits that a visit carried or took the place of, but none that was made since. */
  #forget(visit: Visit, isForgotten: (edit: Edit) => boolean): void {
    for (const [name, edit] of [...visit.edits, ...(visit.step.drops ?? [])]) {
      if (this.#edits.get(name) === edit && isForgotten(edit)) this.#edits.delete(name);
    }
  }

  /** What a failed link would have changed goes along with the next step, as a failed edit does. */
  #keepAsEdits(changes: Changes | undefined): void {
    for (const [name, values] of changes ?? []) {
      if (!this.#edits.has(name)) this.edited(name, { values, isTyped: false });
    }

    if (changes) this.#view.showValues({ sparesTyping: true });
  }

  #endTyping(): void {
    this.#continuedKey = undefined;
    this.#isComposing = false;
    this.#view.showValues({ sparesTyping: false });
  }

  #stop(): void {
    this.#visit = undefined;
    this.#declined = undefined;
    this.#waiting = undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#transport.abort();
  }

  #finish({ hasFailed } = { hasFailed: false }): void {
    if (this.#visit && this.#refresh?.sentWith === this.#visit) this.#refresh = undefined;
    this.#visit = undefined;
    this.#hasFailed = hasFailed;
    this.#view.showLoading(false);
    this.#announceRest();
  }

  #announceRest(): void {
    if (this.#isBusy) return;

    if (this.#owesRefresh) {
      queueMicrotask(() => this.#sendRefresh());
      return;
    }

    for (const resolve of this.#awaitingRest.splice(0)) resolve(this.state);
  }

  #sendRefresh(): void {
    if (this.#owesRefresh && !this.#isBusy) {
      this.#go(this.#refresh!.step);
    } else {
      this.#announceRest();
    }
  }
}
