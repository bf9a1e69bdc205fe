// Finds, among an element's children, which old one each new one is a version of. Both sides are the server's markup.

/** These read their attributes or their content once, when they are parsed or inserted. */
export const READ_ONCE = "iframe,object,embed,video,audio,template,script,noscript";

/** These also keep a value that later markup does not change. */
const WHOLE = `${READ_ONCE},select,textarea`;

/** isEqualNode is quick to find a difference, but does not look into templates. */
export function isSameMarkup(node: Node, other: Node): boolean {
  if (!node.isEqualNode(other)) return false;

  const hasTemplate = node instanceof Element && (node.matches("template") || node.querySelector("template") !== null);
  return !hasTemplate || markupOf(node) === markupOf(other);
}

/** From new nodes to old ones. Nodes match if they have the same start tag, and those that did not change come first. */
export function match(before: Node[], after: Node[]): Map<Node, Node> {
  const matches = new Map<Node, Node>();
  if (before.length === 0) return matches;

  const candidates = groupBy(withIdsOf(before, after), keyOf);
  for (const [key, nodes] of groupBy(withIdsOf(after, before), keyOf)) {
    const olds = candidates.get(key);
    if (olds) matchAlike(olds, nodes, matches);
  }

  return matches;
}

/** Leaves out elements with an id that the others lack, which spares reading the start tags of rows that are all new. */
function withIdsOf(nodes: Node[], others: Node[]): Node[] {
  const ids = new Set(others.map(idOf));
  return nodes.filter((node) => ids.has(idOf(node)));
}

function idOf(node: Node): string | null {
  return node instanceof Element ? node.getAttribute("id") : null;
}

function matchAlike(before: Node[], after: Node[], matches: Map<Node, Node>): void {
  const unused = new Set(before);
  const unmatched = () => after.filter((node) => !matches.has(node));
  const take = (node: Node, old: Node | undefined) => {
    if (old && unused.delete(old)) matches.set(node, old);
  };

  if (before.length > 1 || after.length > 1) {
    for (const [index, node] of after.entries()) {
      const old = before[index];
      if (old && isSameMarkup(old, node)) take(node, old);
    }

    const moved = groupBy([...unused].reverse(), markupOf);
    for (const node of unmatched()) take(node, moved.get(markupOf(node))?.pop());
  }

  const rest = [...unused];
  for (const [index, node] of unmatched().entries()) take(node, rest[index]);
}

function keyOf(node: Node): string {
  if (!(node instanceof Element)) return node.nodeName;
  if (node.matches(WHOLE)) return node.outerHTML;

  // Widgets read an option once, so one with another label is another option. Being chosen does not make it one.
  const isOption = node instanceof HTMLOptionElement;
  const names = node.getAttributeNames().filter((name) => !isOption || name !== "selected");
  const attributes = names.map((name) => `${name}\0${node.getAttribute(name)}`);
  return [node.nodeName, isOption ? node.text : "", ...attributes].join("\0");
}

function markupOf(node: Node): string {
  return node instanceof Element ? node.outerHTML : node.nodeValue!;
}

function groupBy(nodes: Node[], keyFor: (node: Node) => string): Map<string, Node[]> {
  const groups = new Map<string, Node[]>();
  for (const node of nodes) {
    const key = keyFor(node);
    const group = groups.get(key) ?? [];
    group.push(node);
    groups.set(key, group);
  }

  return groups;
}
