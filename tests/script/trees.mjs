// Random trees as plain data, random changes to them, and their HTML.

/** What may stand in what, so that a parser builds the tree as it is written. */
const CHILDREN = {
  flow: [
    "div",
    "div",
    "div",
    "section",
    "ul",
    "table",
    "svg",
    "details",
    "select",
    "textarea",
    "template",
    "input",
    "control",
    "#text",
    "#text",
    "#comment",
  ],
  ul: ["li"],
  table: ["tbody"],
  tbody: ["tr"],
  tr: ["td"],
  svg: ["g", "a", "rect", "text"],
  select: ["option"],
  text: ["#text"],
  none: [],
};

const CONTEXTS = {
  ...Object.fromEntries(["ul", "table", "tbody", "tr", "svg", "select"].map((tag) => [tag, tag])),
  g: "svg",
  a: "svg",
};
for (const tag of ["textarea", "option", "text"]) CONTEXTS[tag] = "text";
for (const tag of ["input", "control", "rect", "#text", "#comment"]) CONTEXTS[tag] = "none";

const contextOf = (node) => CONTEXTS[node.tag] ?? "flow";

export class Trees {
  #random;
  #count = 0;

  constructor(random) {
    this.#random = random;
  }

  grow(tag, depth) {
    const random = this.#random;
    const node = { key: ++this.#count, tag, attributes: {}, text: random.pick(["a", "b", " ", "c d"]), children: [] };
    if (tag === "control" || random.oneIn(3)) node.attributes.id = `n${node.key}`;
    if (random.oneIn(2)) this.#changeAttribute(node);

    const tags = CHILDREN[contextOf(node)];
    for (let left = depth > 0 && tags.length > 0 ? random.below(5) : 0; left > 0; left--) {
      node.children.push(this.grow(random.pick(tags), depth - 1));
    }

    if (tag === "ul" && random.oneIn(6)) this.#fillList(node);
    return node;
  }

  /** A copy with a few changes. */
  vary(tree) {
    const random = this.#random;
    const copy = structuredClone(tree);
    for (let left = 1 + random.below(4); left > 0; left--) {
      const node = random.pick(nodesOf(copy));
      const at = random.below(node.children.length + 1);
      const tags = CHILDREN[contextOf(node)];
      random.pick([
        () => this.#changeAttribute(node),
        () => Object.assign(node, { text: node.text + "!" }),
        () => node.children.splice(at, 1),
        () => node.children.splice(at, 0, ...tags.slice(0, 1).map(() => this.grow(random.pick(tags), 2))),
        () => node.children.reverse(),
        () => node.children.push(...node.children.splice(at, 1)),
        () => this.#wrapChildren(node),
        () => this.#fillList(nodesOf(copy).find((other) => other.tag === "ul")),
        () => this.#moveChild(node, at, copy),
      ])();
    }

    return copy;
  }

  #changeAttribute({ tag, attributes }) {
    const own = { input: ["value"], option: ["selected"], a: ["xlink:href"], svg: ["viewBox"] }[tag] ?? [];
    const name = this.#random.pick(["class", "class", "title", "@click", ...own, ...own]);
    const values = name === "viewBox" ? ["0 0 1 1", "0 0 2 2"] : ["x", "y", "x y"];
    attributes[name] = this.#random.pick([undefined, ...values]);
  }

  /** Many rows, all new, for which the patch has a way of its own. */
  #fillList(list) {
    const rows = Array.from({ length: 22 }, () => this.grow("li", 0));
    for (const row of rows) row.attributes.id = `n${row.key}`;
    if (list) list.children = rows;
  }

  #wrapChildren(node) {
    if (contextOf(node) === "flow") node.children = [{ ...this.grow("div", 0), children: node.children }];
  }

  #moveChild(node, at, tree) {
    const moved = node.children.splice(at, 1);
    const places = nodesOf(tree).filter((other) => contextOf(other) === contextOf(node));
    this.#random.pick(places).children.push(...moved);
  }
}

export function nodesOf(node) {
  return [node, ...node.children.flatMap(nodesOf)];
}

export function startTagOf({ tag, attributes }) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const text = given.map(([name, value]) => ` ${name}="${value}"`).join("");
  return tag === "control" ? `<input data-query-control${text}>` : `<${tag}${text}>`;
}

export function htmlOf(node) {
  if (node.tag === "#text") return node.text;
  if (node.tag === "#comment") return `<!--${node.text}-->`;
  if (node.tag === "input" || node.tag === "control") return startTagOf(node);
  return `${startTagOf(node)}${node.children.map(htmlOf).join("")}</${node.tag}>`;
}
