import { all } from "../dom.ts";

type SetUp = (element: HTMLElement) => unknown;

interface Hook {
  selector: string;
  setUp: SetUp;
  /** What setUp returned for each element. */
  results: Map<Element, unknown>;
}

/** Sets the app's widgets up once for each element, and takes them down once that is gone. */
export class Hooks {
  readonly #hooks: Hook[] = [];

  add(selector: string, setUp: SetUp): void {
    const hook = { selector, setUp, results: new Map() };
    run(hook);
    this.#hooks.push(hook);
  }

  run(): void {
    for (const hook of this.#hooks) run(hook);
  }
}

function run({ selector, setUp, results }: Hook): void {
  for (const [element, tearDown] of results) {
    if (element.isConnected) continue;

    results.delete(element);
    if (typeof tearDown === "function") attempt(() => tearDown());
  }

  for (const element of all(selector)) {
    if (results.has(element)) continue;

    results.set(element, undefined);
    attempt(() => results.set(element, setUp(element)));
  }
}

/** One widget's error must not stop an update, or the other widgets. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}
