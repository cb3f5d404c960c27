import { counted } from "../diagnostics/counted.ts";
import { type Diagnostic, fault, type Span } from "../diagnostics/diagnostic.ts";

export function wrongArgumentCount(
  name: string,
  parameters: readonly string[],
  given: number,
  span?: Span,
): Diagnostic {
  return fault(`"${name}" takes ${counted(parameters.length, "argument")}, not ${given}`, {
    code: "check/arguments",
    span,
    hint: `Write ${name}(${parameters.join(", ")}).`,
  });
}
