const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|\w+|!=|\s+|[^]/g;

/** The operand that is being read at one depth of brackets. */
interface Operand {
  /** Where it begins in the output, with its signs. */
  readonly start: number;
  readonly signed: boolean;
  /** Where the power begins that it is the exponent of. */
  readonly power?: number;
}

/**
 * BioNetGen binds a sign before a power, and powers from the left: `-a^2` is `(-a)^2`, and `a^b^c` is `(a^b)^c`. Gives
 * the text with the brackets that say so; as it is, where the usual rules agree.
 */
export function bracketPowers(text: string): string {
  const output: string[] = [];
  const operands: (Operand | undefined)[] = [undefined];
  let expectsOperand = true;
  for (const token of text.match(TOKEN) ?? []) {
    const depth = operands.length - 1;
    const operand = operands[depth];
    const isSign: boolean = expectsOperand && /^[-!]$/.test(token);
    if (/^\s/.test(token) || (expectsOperand && token === "+")) {
      output.push(token);
      continue;
    }
    if (expectsOperand) {
      operands[depth] = { start: output.length, ...operand, signed: isSign || operand?.signed === true };
    }
    if (token === "^" && operand) {
      const base = operand.power ?? operand.start;
      if (operand.power !== undefined || operand.signed) {
        output[base] = `(${output[base]}`;
        output.push(")");
      }
      operands[depth] = { start: base, signed: false, power: base };
    } else if (token === "(") operands.push(undefined);
    else if (token === ")") operands.length = Math.max(1, depth);
    else if (!isSign && !/^[\w.]/.test(token)) operands[depth] = undefined;
    expectsOperand = !/^[\w.)]/.test(token);
    output.push(token);
  }
  return output.join("");
}
