import { fault, ModelError, warning, type Diagnostic, type Span } from "@hypetri/core";

/** A line without its comment, trimmed. The span is that of `text`. */
export interface Line extends Span {
  readonly text: string;
  readonly comment: string;
}

const READ = ["parameters", "functions", "species", "reactions", "groups"] as const;

/** What the network was generated from. Compartments' volumes are already in the reactions' constants. */
const SKIPPED: ReadonlySet<string> = new Set([
  "molecule types",
  "observables",
  "reaction rules",
  "compartments",
  "energy patterns",
  "population types",
  "population maps",
  "reactions_text",
]);

export type Blocks = Record<(typeof READ)[number], Span>;

export function refuse(message: string, hint: string, { start, end }: Span): never {
  throw new ModelError(fault(message, { hint, span: { start, end } }));
}

/** Calls `visit` on each line of a block that holds more than a comment. */
export function forEachLine(source: string, block: Span, visit: (line: Line) => void): void {
  for (let from = block.start; from < block.end;) {
    const newline = source.indexOf("\n", from);
    const to = newline < 0 ? source.length : newline;
    const whole = source.slice(from, to);
    const hash = whole.indexOf("#");
    const untrimmed = (hash < 0 ? whole : whole.slice(0, hash)).trimEnd();
    const text = untrimmed.trimStart();
    const end = from + untrimmed.length;
    if (text) visit({ text, comment: hash < 0 ? "" : whole.slice(hash + 1).trim(), start: end - text.length, end });
    from = to + 1;
  }
}

/** These stand between the blocks, and mean nothing to a simulation. */
const HARMLESS = /^(?:substanceUnits|version|setModelName)\b|^setOption\(\s*"SpeciesLabel"/;

function passStrayLines(source: string, between: Span, warnings: Diagnostic[]): void {
  forEachLine(source, between, (line) => {
    const { text, start, end } = line;
    const action = /^(\w+)\(/.exec(text)?.[1];
    if (!action) refuse("this line is in no block", 'Put it between "begin" and "end".', line);
    if (HARMLESS.test(text)) return;
    const hint = "Only the network is read. Give amounts, parameters and settings in its blocks or in the call.";
    warnings.push(
      warning(`the action "${action}" is not carried out`, { code: "read/ignored", hint, span: { start, end } }),
    );
  });
}

/** The inside of each block that a net is made from; an absent one is empty. */
export function findBlocks(source: string, warnings: Diagnostic[]): Blocks {
  const found = new Map<string, Span>();
  let open: { name: string; line: Span } | undefined;
  let outside = 0;
  for (const match of source.matchAll(/(?:^|\n)[ \t]*(begin|end)[ \t]+(\w[\w \t]*)[^\n]*/g)) {
    const name = match[2].trim().replace(/\s+/g, " ").replace("seed species", "species");
    const line = { start: match.index + match[0].search(/\S/), end: match.index + match[0].length };
    if (open) {
      if (match[1] !== "end" || name !== open.name) {
        refuse(`the block "${open.name}" is not closed`, `Add "end ${open.name}" before this line.`, line);
      }
      found.set(name, { start: open.line.end, end: match.index });
      open = undefined;
    } else {
      passStrayLines(source, { start: outside, end: match.index }, warnings);
      if (name !== "model") open = { name, line };
      if (open && match[1] === "end") refuse(`the block "${name}" was never begun`, `Add "begin ${name}".`, line);
      if (found.has(name)) refuse(`there is a second block "${name}"`, "Join the two.", line);
      if (open && !SKIPPED.has(name) && !READ.some((known) => known === name)) {
        refuse(`the block "${name}" is not supported`, `A network has the blocks ${READ.join(", ")}.`, line);
      }
    }
    outside = line.end;
  }
  const end = source.trimEnd().length;
  const last = { start: Math.max(0, end - 1), end };
  if (open) refuse(`the file ends inside the block "${open.name}"`, "It seems to be cut off. Copy it again.", last);
  if (!found.has("reactions")) {
    const hint = found.has("reaction rules")
      ? "This is a rule-based model. Run generate_network() in BioNetGen and open the .net file that it writes."
      : "It may be cut off. Copy it again.";
    refuse('the file ends without a block "reactions"', hint, last);
  }
  passStrayLines(source, { start: outside, end: source.length }, warnings);
  const observables = found.get("observables");
  if (observables && !found.has("groups") && /^\s*[^#\s]/m.test(source.slice(observables.start, observables.end))) {
    const [hint, span] = [
      "Let BioNetGen generate the network anew.",
      { start: observables.start + 1, end: observables.end },
    ];
    warnings.push(
      warning('the observables are left out, since there is no block "groups"', { code: "read/ignored", hint, span }),
    );
  }
  return Object.fromEntries(READ.map((name) => [name, found.get(name) ?? { start: 0, end: 0 }])) as Blocks;
}
