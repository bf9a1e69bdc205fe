// Patches random trees in a browser, where UpdateSpecs runs this, and compares each with a fresh parse.

import { Baseline } from "../../wwwroot/patch/baseline.ts";
import { Patch } from "../../wwwroot/patch/patch.ts";
import { Random } from "./random.mjs";
import { htmlOf, Trees } from "./trees.mjs";

const UPDATES = 6;
const CONTROL = "[data-query-control]";

/** Empty if each seed passes: by default and with keep, with and without changes by other scripts. */
export function firstFailure(firstSeed, count) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    for (const keeps of [false, true]) {
      try {
        run(new Random(seed), keeps, seed % 3 > 0);
      } catch (error) {
        return `Seed ${seed}, ${keeps ? "with keep" : "by default"}: ${error.stack}`;
      }
    }
  }

  return "";
}

function run(random, keeps, meddles) {
  const trees = new Trees(random);
  const baseline = new Baseline(keeps);
  let tree = trees.grow("section", 4);
  const root = document.body.appendChild(parse(tree));
  baseline.record(root);

  for (let update = 0; update < UPDATES; update++) {
    const next = trees.vary(tree);
    const unchanged = unchangedParts(parse(tree), parse(next), root);
    const marked = meddles ? meddle(root, random) : [];
    const focused = random.pick([...root.querySelectorAll(CONTROL)]);
    focused?.focus();

    const [before, released] = [elementsOf(root), []];
    const controls = new Set(root.querySelectorAll(CONTROL));
    const hadFocus = document.activeElement === focused;
    const release = (element) => released.push(...elementsOf(element));
    const { added } = new Patch([[root, parse(next)]], { baseline, controls, isAfterPost: random.oneIn(4), release });

    const fresh = parse(next);
    const [shown, expected] = [describe(root, keeps), describe(fresh, false)];
    check(shown === expected, `from\n${htmlOf(tree)}\nit shows\n${shown}\nand not\n${expected}`);

    const staying = [...controls].filter((control) => fresh.querySelector("#" + control.id));
    check(
      staying.every((control) => root.contains(control)),
      "a control was replaced",
    );
    checkAccounts(root, before, added, released);
    if (hadFocus && staying.includes(focused) && !added.some((element) => element.contains(focused))) {
      check(
        document.activeElement === focused || !focused.checkVisibility() || !("moveBefore" in root),
        "focus was lost",
      );
    }

    if (keeps) {
      check(
        unchanged.every((element) => root.contains(element)),
        "an unchanged element was replaced",
      );
      check(marked.filter((element) => root.contains(element)).every(isMarked), "a script's change was undone");
    } else {
      const mayStay = (element) => element === root || staying.some((control) => element.contains(control));
      check(
        before.every((element) => !root.contains(element) || mayStay(element)),
        "an element was reused",
      );
    }

    tree = next;
  }

  root.remove();
}

function check(isTrue, failure) {
  if (!isTrue) throw new Error(failure);
}

/** Each element that went was released, and each that came was announced. */
function checkAccounts(root, before, added, released) {
  const gone = before.filter((element) => !root.contains(element));
  const come = elementsOf(root).filter((element) => !before.includes(element));
  check(
    gone.every((element) => released.includes(element)),
    "an element went without its clean-up",
  );
  check(
    released.every((element) => !root.contains(element)),
    "an element that stayed was cleaned up",
  );
  check(
    come.every((element) => added.some((outer) => outer.contains(element))),
    "a new element was not announced",
  );
}

function parse(tree) {
  const template = document.createElement("template");
  template.innerHTML = htmlOf(tree);
  return template.content.firstChild;
}

function elementsOf(root) {
  return [root, ...root.querySelectorAll("*")];
}

/** Does what widgets do: adds a class, an attribute and a child. */
function meddle(root, random) {
  const candidates = [...root.querySelectorAll("div,section,li,td,tr,g")];
  const chosen = candidates.filter(() => random.oneIn(3));
  for (const element of chosen) {
    element.classList.add("foreign");
    element.setAttribute("data-foreign", "");
    element.insertBefore(document.createElement("aside"), random.pick([...element.childNodes, null]));
  }

  // What stands right after a control is its widget, and moves with it.
  return chosen.filter((element) => !element.matches(`:has(> ${CONTROL} + aside)`));
}

function isMarked(element) {
  return element.matches(".foreign[data-foreign]:has(> aside)");
}

/** The live elements that the server wrote as before, in a place that leaves no doubt which they are. */
function unchangedParts(before, after, live) {
  const liveChildren = [...live.children].filter((child) => child.localName !== "aside");
  if (before.outerHTML === after.outerHTML) return elementsOf(live);
  if (live.matches("select")) return [];

  return [...before.children].flatMap((child, index) => {
    const alike = (parent) => [...parent.children].filter((other) => tagOf(other) === tagOf(child));
    const [version] = alike(after);
    if (alike(before).length !== 1 || alike(after).length !== 1) return [];

    // A control that moves to a sibling takes its wrapper along.
    return controlsOf(child) === controlsOf(version) ? unchangedParts(child, version, liveChildren[index]) : [];
  });
}

function tagOf(element) {
  return element.cloneNode().outerHTML;
}

function controlsOf(element) {
  return String([...element.querySelectorAll(CONTROL)].map((control) => control.id).sort());
}

/** Markup with sorted attributes, and the values that controls show. */
function describe(node, ignoresForeign) {
  if (!(node instanceof Element)) return node.nodeType === Node.TEXT_NODE ? node.nodeValue : `<!--${node.nodeValue}-->`;
  if (ignoresForeign && node.localName === "aside") return "";

  const isShown = (name) => !ignoresForeign || !name.includes("foreign");
  const attributes = [...node.attributes].filter(({ name }) => name !== "class" && isShown(name));
  const parts = attributes.map(({ namespaceURI, name, value }) => `${namespaceURI ?? ""}${name}=${value}`);
  const classes = [...node.classList].filter(isShown).map((name) => "." + name);
  const value = node.matches("select,textarea,input") ? `[${node.selectedIndex ?? node.value}]` : "";
  const children = [...(node.content ?? node).childNodes].map((child) => describe(child, ignoresForeign));
  return `<${[node.nodeName, ...parts.sort(), ...classes.sort()].join(" ")}${value}>${children.join("")}</>`;
}
