// Puts children into a new order with as few moves as it can, since a move costs focus, scroll and a frame's document.

import { contains } from "../dom.ts";

/** Which of these nodes can stay where they are in their parent, while the others are put around them. */
export function unmoved(parent: Node, nodes: Node[]): Set<Node> {
  const positions = new Map([...parent.childNodes].map((child, position) => [child as Node, position]));
  const present = nodes.filter((node) => positions.has(node));
  const positionOf = (node: Node) => positions.get(node)!;

  // Whatever holds focus has the first say, then elements, then text.
  const ranks = [
    (node: Node) => contains(node, document.activeElement),
    (node: Node) => node instanceof Element,
    () => true,
  ];
  let staying = new Set<Node>();
  for (const isInRank of ranks) {
    const candidates = present.filter((node) => staying.has(node) || isInRank(node));
    staying = longestRun(fitting(candidates, staying, positionOf), positionOf);
  }

  return staying;
}

export function moveBefore(parent: Node, node: Node, before: Node | null): void {
  // Where the browser has it, this keeps focus and a frame's document.
  if (node.isConnected && parent.isConnected && "moveBefore" in parent) {
    (parent as Element).moveBefore(node, before);
  } else {
    parent.insertBefore(node, before);
  }
}

/** The nodes that are on the right side of each fixed one. */
function fitting(nodes: Node[], fixed: Set<Node>, positionOf: (node: Node) => number): Node[] {
  const bounds = [-1, ...nodes.filter((node) => fixed.has(node)).map(positionOf), Infinity];
  let passed = 0;
  return nodes.filter((node) => {
    if (fixed.has(node)) passed++;
    return positionOf(node) >= bounds[passed]! && positionOf(node) < bounds[passed + 1]!;
  });
}

/** The longest subsequence whose positions rise. */
function longestRun(nodes: Node[], positionOf: (node: Node) => number): Set<Node> {
  // For each length, the run's last node with the lowest position.
  const ends: Node[] = [];
  const previous = new Map<Node, Node | undefined>();
  for (const node of nodes) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positionOf(ends[middle]!) < positionOf(node)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }

    previous.set(node, ends[low - 1]);
    ends[low] = node;
  }

  const run = new Set<Node>();
  for (let node = ends.at(-1); node; node = previous.get(node)) run.add(node);
  return run;
}
