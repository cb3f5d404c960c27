import type { Net, WriteContext, WriteResult } from "@hypetri/core";
import { mapExpression, printExpression } from "@hypetri/core/languages";
import { odeSystem, type Equation } from "./system.ts";

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
}

/** `ERK-PP` must not read as a difference. */
function quoted(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(oneLine(name));
}

function leftSide({ name, form }: Equation): string {
  if (typeof form !== "string") return `${quoted(name)}(${form.map(quoted).join(", ")})`;
  return { value: quoted(name), slope: `d${quoted(name)}/dt`, initial: `${quoted(name)}(0)` }[form];
}

function line(equation: Equation): string {
  const right = mapExpression(equation.right, (part) =>
    part.op === "name" ? { ...part, name: quoted(part.name) } : part,
  );
  return `${leftSide(equation)} = ${printExpression(right)}`;
}

export function writeOdeText(net: Net, context: WriteContext): WriteResult {
  const { groups, remarks, losses } = odeSystem(net, context);
  const head = [`The equations of ${oneLine(net.name)}`, ...remarks].map((remark) => `# ${remark}`);
  const blocks = [head, ...groups.map(({ title, equations }) => [`# ${title}`, ...equations.map(line)])];
  return { content: `${blocks.map((block) => block.join("\n")).join("\n\n")}\n`, losses };
}
