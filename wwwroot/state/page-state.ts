import type { Key, Manifest } from "./manifest.ts";
import { only, valuesIn, withKey } from "./query.ts";

/** A shallow key with its new values, none of which is empty. */
export interface ShallowChange {
  key: Key;
  values: string[];
}

/** The state that a page shows. It never changes: a step leads to another one. */
export class PageState {
  readonly manifest: Manifest;
  readonly #order: string[];

  constructor(manifest: Manifest) {
    this.manifest = manifest;
    this.#order = manifest.keys.map((key) => key.name);
  }

  key(name: string): Key | undefined {
    return this.manifest.keys.find((key) => key.name === name);
  }

  /** Some keys of a query, spelled as the server would. */
  only(search: string, isKept: (name: string) => boolean): string {
    return only(search, isKept, this.#order);
  }

  isSame(search: string, other: string): boolean {
    return this.only(search, () => true) === this.only(other, () => true);
  }

  withKey(search: string, name: string, values: string[]): string {
    return withKey(search, name, values, this.#order);
  }

  /** A query with a shallow key changed. Its default is left out. */
  withShallow(search: string, change: ShallowChange): string {
    return this.withKey(search, change.key.name, spell(change, change.key.fallback!));
  }

  /** What a query changes. Undefined if that includes a key that only the server can show. */
  shallowChangesIn(search: string): ShallowChange[] | undefined {
    const isDeep = (name: string) => !this.key(name)?.shallow;
    if (this.only(search, isDeep) !== this.only(this.manifest.query, isDeep)) return undefined;

    return this.manifest.keys
      .filter((key) => key.shallow)
      .map((key) => ({ key, values: shallowValuesIn(search, key) }))
      .filter(({ key, values }) => !areSame(values, key.values));
  }

  after(changes: ShallowChange[]): PageState {
    const query = changes.reduce((search, change) => this.withShallow(search, change), this.manifest.query);
    const keys = this.manifest.keys.map((key) => {
      const change = changes.find((other) => other.key === key);
      return change ? { ...key, values: change.values } : key;
    });
    return new PageState({ ...this.manifest, query, keys });
  }
}

export function shallowValuesIn(search: string, { name, list, separator, fallback }: Key): string[] {
  const texts = valuesIn(search, name).slice(0, list ? undefined : 1);
  if (texts.length === 0) return fallback!;

  return texts.flatMap((text) => (separator ? text.split(separator) : text)).filter(Boolean);
}

/** What an address holds for a shallow key. No values at all are written as one that is empty. */
export function spell({ key, values }: ShallowChange, fallback: string[]): string[] {
  if (areSame(values, fallback)) return [];
  return key.separator || values.length === 0 ? [values.join(key.separator!)] : values;
}

export function areSame(values: string[], others: string[]): boolean {
  return JSON.stringify(values.filter(Boolean)) === JSON.stringify(others.filter(Boolean));
}
