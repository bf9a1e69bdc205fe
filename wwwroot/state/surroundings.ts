// What the navigation needs of the world. The browser has one version of each, and the tests in Node another.

import type { Manifest } from "./manifest.ts";
import type { ShallowChange } from "./page-state.ts";
import type { Step, Visit } from "./visit.ts";

export interface AddressBar {
  readonly search: string;
  /** How many milliseconds the next write should wait. */
  readonly pause: number;
  /** Without a hash, the present one stays. Returns whether an entry was added. */
  write(search: string, hash: string | undefined, isPush: boolean): boolean;
  load(search: string): void;
  reload(): void;
}

export interface Transport {
  /** How it ends is told to the navigation later, never during this call. */
  send(visit: Visit): void;
  abort(): void;
}

/** A response that can be shown. */
export interface Answer {
  manifest: Manifest;
  isPush: boolean;
}

export interface Arrival<A extends Answer> {
  /** Undefined where no request was needed. */
  answer: A | undefined;
  shallowChanges: ShallowChange[];
  scroll: "top" | "restore" | undefined;
  step: Step;
}

export interface View<A extends Answer> {
  /** Makes the controls show the state again, after edits were dropped. */
  showValues(options: { sparesTyping: boolean }): void;
  showLoading(isLoading: boolean): void;
  showFault(status: number, retry: () => void, source: Element | undefined): void;
  showArrival(arrival: Arrival<A>): void;
}
