import type { Key, Manifest } from "./manifest.ts";
import { only, valuesIn, withKey } from "./query.ts";

/** A shallow key with its new value. */
export interface ShallowChange {
  key: Key;
  value: string;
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
  withShallow(search: string, { key, value }: ShallowChange): string {
    return this.withKey(search, key.name, value === key.fallback ? [] : [value]);
  }

  /** What a query changes. Undefined if that includes a key that only the server can show. */
  shallowChangesIn(search: string): ShallowChange[] | undefined {
    const isDeep = (name: string) => !this.key(name)?.shallow;
    if (this.only(search, isDeep) !== this.only(this.manifest.query, isDeep)) return undefined;

    return this.manifest.keys
      .filter((key) => key.shallow)
      .map((key) => ({ key, value: shallowValueIn(search, key) }))
      .filter(({ key, value }) => value !== (key.values[0] ?? ""));
  }

  after(changes: ShallowChange[]): PageState {
    const query = changes.reduce((search, change) => this.withShallow(search, change), this.manifest.query);
    const keys = this.manifest.keys.map((key) => {
      const change = changes.find((other) => other.key === key);
      return change ? { ...key, values: [change.value] } : key;
    });
    return new PageState({ ...this.manifest, query, keys });
  }
}

export function shallowValueIn(search: string, key: Key): string {
  return valuesIn(search, key.name)[0] ?? key.fallback!;
}
