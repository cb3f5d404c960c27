import {
  mapExpression,
  printExpression,
  warning,
  type Diagnostic,
  type Expr,
  type Net,
  type WriteContext,
} from "@hypetri/core";
import { save, type Carrier, type TextResult, type Version } from "../../carry/save.ts";
import { tryParse } from "../../dialect/brackets.ts";
import { mapFormulas } from "../../dialect/map-formulas.ts";
import { readXml } from "../../xml/read.ts";
import { Declarations } from "../read/declarations.ts";
import { readSbml } from "../read/read.ts";
import { supportedModel } from "../read/unsupported.ts";
import * as plain from "../write/write.ts";
import { graft } from "./graft.ts";
import { patch } from "./patch.ts";

function sideEffects({ text, net }: Version): Diagnostic[] {
  const root = readXml(text);
  const { quantities, reactions } = new Declarations(supportedModel(root));
  const [level, version] = [root.attribute("level"), root.attribute("version")];
  const written = net.transitions.some(({ fast }) => fast) ? "1" : "2";
  const effects = [
    (level !== "3" || version !== written) && `level ${level} version ${version} becomes level 3 version ${written}`,
    quantities.some(({ per }) => per) && "concentrations become amounts",
    reactions.some(({ locals }) => locals.size > 0) && "local parameters become global",
    "order and spacing change",
  ];
  const hint = "A change of values alone leaves the rest of the file as it is.";
  return [warning(`the file is written anew: ${effects.filter(Boolean).join("; ")}`, { hint })];
}

function flattened(formula: Expr): Expr {
  if (formula.op !== "add" && formula.op !== "mul") return formula;
  return { op: formula.op, args: formula.args.flatMap((arg) => (arg.op === formula.op ? arg.args : arg)) };
}

/** MathML keeps no blanks or spare brackets, so a formula does not read back as it was typed. */
function normal(net: Net): Net {
  const plainly = (text: string): string => {
    const formula = tryParse(text);
    return formula ? printExpression(mapExpression(formula, flattened)) : text;
  };
  return {
    ...mapFormulas(net, (text, role) => (role === "colour" ? text : plainly(text))),
    rules: net.rules.map((rule) => ({ ...rule, body: plainly(rule.body) })),
    events: net.events.map((event) => ({
      ...event,
      trigger: plainly(event.trigger),
      delay: event.delay && plainly(event.delay),
      priority: event.priority && plainly(event.priority),
      assignments: event.assignments.map((assignment) => ({ ...assignment, value: plainly(assignment.value) })),
    })),
  };
}

export const carrier: Carrier = {
  format: "sbml",
  read: readSbml,
  write: plain.writeSbml,
  patch,
  merge: graft,
  sideEffects,
  normal,
};

/**
 * Writes SBML: the file that the net came from if only values have changed, and else level 3 version 2 with that file's
 * annotations, names and units. Stochastic and continuous transitions become reactions and the others events.
 */
export function writeSbml(net: Net, context: WriteContext): TextResult {
  return save(carrier, net, context);
}
