// Makes an element look like its new version, and keeps the nodes that are in use: a focused control keeps its caret and
// its composition, a live region speaks, and a dialog stays open. Values of controls are left to controls.ts.

import { CONTROL, type Control, isBox } from "./controls.ts";
import { all } from "./dom.ts";

/** Attributes that the visitor, htmx or this script have set, and that a response has no say in. */
const LIVE_ATTRIBUTE = /^(open|data-htmx|data-query-r)/;

/** The nodes in use and their ancestors, in both versions, each with the identities that it holds. */
let pinned: Map<Node, string>;

/** What finds an element again: its id, or else what a control written by hand stands for. */
const identity = (element: Element, control = element as Control) =>
  element.getAttribute("id") ??
  (element.matches(CONTROL) && control.name + (isBox(control) ? control.value : control.type));

/** Nodes with the same signature are versions of each other. One with state of its own has none, and is always replaced. */
function signature(node: Node) {
  if (!(node instanceof Element)) return node.nodeName;
  const isStateful =
    node.matches("script,noscript,template,input,select,textarea") ||
    node.getAttributeNames().some((name) => /hx-(?!boost|preserve)/.test(name));
  if (isStateful && !pinned.has(node) && !node.matches(CONTROL)) return undefined;
  return [node.nodeName, identity(node), pinned.get(node), node.matches("a") && node.textContent].join();
}

function morphChildren(parent: Node, next: Node) {
  const unused = [...parent.childNodes];
  const children = [...next.childNodes];
  for (const child of children) {
    // Old nodes are skipped on the way to a match, but never one in use, and not for the sake of mere text.
    const wanted = signature(child);
    const at = unused.findIndex(
      (node) => signature(node) === wanted || !(child instanceof Element) || (pinned.has(node) && !pinned.has(child)),
    );
    if (wanted && unused[at] && signature(unused[at]) === wanted) {
      for (const skipped of unused.splice(0, at)) skipped.remove();
      update(unused.shift()!, child as Element);
    } else {
      parent.insertBefore(child, unused[0] ?? null);
    }
  }
  for (const node of unused) node.remove();
}

function update(node: Node, next: Element) {
  if (!(node instanceof Element)) {
    if (node.nodeValue !== next.nodeValue) node.nodeValue = next.nodeValue;
  } else if (!node.matches("[hx-preserve]")) {
    for (const name of node.matches("[data-query-keep]")
      ? []
      : [...node.getAttributeNames(), ...next.getAttributeNames()]) {
      const attribute = next.getAttributeNode(name);

      // A number box holds rejected text as a text box. Changing back would move the caret.
      if (
        LIVE_ATTRIBUTE.test(name) ||
        node.getAttribute(name) === attribute?.value ||
        (name === "type" && node === document.activeElement)
      )
        continue;

      // As a node, since setAttribute refuses names such as Alpine's @click.
      if (attribute) node.setAttributeNode(attribute.cloneNode() as Attr);
      else node.removeAttribute(name);
    }
    morphChildren(node, next);
  }
}

export function morph(element: Element, next: Element) {
  pinned = new Map();

  // Not :focus, which matches nothing while another window is in front.
  for (const used of [
    document.activeElement!,
    ...all("[role=status],[open],[hx-preserve],[data-query-keep]", element),
  ]) {
    const id = identity(used);
    const counterpart = id && all("*", next).find((other) => identity(other) === id);
    for (let node of counterpart ? [used as Node | null, counterpart] : []) {
      for (; node; node = node.parentNode) pinned.set(node, (pinned.get(node) ?? "") + id);
    }
  }
  update(element, next);
}
