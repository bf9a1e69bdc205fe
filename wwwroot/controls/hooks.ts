import { all } from "../dom.ts";

type SetUp = (element: HTMLElement) => unknown;

interface Hook {
  selector: string;
  setUp: SetUp;
  /** What setUp returned for each element. */
  results: Map<Element, unknown>;
}

/** Sets the app's widgets up once for each element, and takes them down when that goes. */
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

  /** Takes down the widgets in an element that is about to go. */
  release(outer: Element): void {
    for (const hook of this.#hooks) {
      for (const element of [outer, ...all(hook.selector, outer)]) tearDown(hook, element);
    }
  }
}

function run(hook: Hook): void {
  const { selector, setUp, results } = hook;
  for (const element of results.keys()) {
    if (!element.isConnected) tearDown(hook, element);
  }

  const added = all(selector).filter((element) => !results.has(element));
  for (const element of added) attempt(() => results.set(element, setUp(element)));

  // A widget may copy its element's classes onto parts of its own, which need no set-up.
  for (const element of added.length > 0 ? all(selector) : []) {
    if (!results.has(element)) results.set(element, undefined);
  }
}

function tearDown({ results }: Hook, element: Element): void {
  const result = results.get(element);
  results.delete(element);
  if (typeof result === "function") attempt(() => result());
}

/** One widget's error must not stop an update, or the other widgets. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}
