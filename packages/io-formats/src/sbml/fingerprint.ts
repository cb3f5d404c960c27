/** What the fingerprint needs to know of an element, whether it was read or is about to be written. */
export interface TreeView<Node> {
  name(node: Node): string;
  attribute(node: Node, name: string): string | undefined;
  children(node: Node): readonly Node[];
  /** The name in a `<ci>`, or the value of a `<cn>`. */
  leaf(node: Node): string | number;
}

const WITHOUT_MEANING: ReadonlySet<string> = new Set(["annotation", "notes", "listOfModifiers"]);
const ATTRIBUTES = ["species", "stoichiometry", "variable", "persistent", "initialValue", "useValuesFromTriggerTime"];

/** Other tools write numbers back with 15 digits, and in other notations. */
const DIGITS = 10;

function spell(value: string | number): string {
  const number = typeof value === "number" || /^[\d.]/.test(value) ? Number(value) : undefined;
  return number === undefined ? String(value) : number.toPrecision(DIGITS);
}

/**
 * A hash (FNV-1a) of what the elements mean to a simulator. An annotation carries the fingerprint of the element that
 * it was written for, so that it is not believed once another tool has changed that element.
 */
export function fingerprint<Node>(nodes: readonly Node[], view: TreeView<Node>): string {
  let hash = 0x811c9dc5;
  const add = (token: string): void => {
    for (let i = 0; i <= token.length; i++) hash = Math.imul(hash ^ (token.charCodeAt(i) || 0), 0x01000193);
  };
  const visit = (node: Node): void => {
    const name = view.name(node);
    if (WITHOUT_MEANING.has(name)) return;
    if (name === "ci" || name === "cn") return add(spell(view.leaf(node)));
    add(name);
    const law = name === "csymbol" ? /\/distrib\/(\w+)/.exec(view.attribute(node, "definitionURL") ?? "") : null;
    if (law) add(law[1]);
    for (const attribute of ATTRIBUTES) {
      const value = view.attribute(node, attribute);
      if (value !== undefined) add(spell(value));
    }
    view.children(node).forEach(visit);
    add(")");
  };
  nodes.forEach(visit);
  return (hash >>> 0).toString(16);
}
