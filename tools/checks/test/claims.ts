import { format } from "node:util";

const VALUE = /(?<![\w.])-?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?!\w)|\b(?:true|false|undefined|NaN|\w+_\w+)\b/g;
const CLAIM = /console\.log\((.*\);) \/\/ (.*)$/gm;
const MARK = "claim ";

/** A number stands for all that round to it. */
function agrees(claimed: string, printed: string): boolean {
  const [, decimals = "", exponent = "0"] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/.exec(claimed) ?? [];
  return (
    claimed === printed ||
    Math.abs(Number(printed) - Number(claimed)) <= 0.5 * 10 ** (Number(exponent) - decimals.length)
  );
}

/** Whether a comment names values, and these were printed in its order. Words in quotes count too. */
export function holds(comment: string, printed: string): boolean {
  const quoted = Array.from(comment.matchAll(/"([^"]+)"/g), ([, words]) => words);
  const claimed = comment.match(VALUE) ?? [];
  const found = (printed.match(VALUE) ?? []).reduce(
    (count, value) => count + Number(count < claimed.length && agrees(claimed[count], value)),
    0,
  );
  const namesValues = quoted.length + claimed.length > 0;
  return namesValues
    ? found === claimed.length && quoted.every((words) => printed.includes(words))
    : comment.includes(printed);
}

/** A program in which each `console.log(...); // comment` prints its comment along with its arguments. */
export function withClaims(program: string): { program: string; comments: string[] } {
  const comments: string[] = [];
  const marked = program.replace(CLAIM, (_, rest, comment) => `claim(${comments.push(comment) - 1}, ${rest}`);
  const printer = `function claim(index, ...args) {
    console.log("${MARK}" + JSON.stringify([index, process.getBuiltinModule("node:util").format(...args)]));
  }`;
  return { program: `${marked}\n${printer}`, comments };
}

/** Where the output of `withClaims` is not what the comments say. */
export function brokenClaims(comments: readonly string[], output: string): string[] {
  const lines = output.split("\n").filter((line) => line.startsWith(MARK));
  const said = lines.map((line) => JSON.parse(line.slice(MARK.length)) as [number, string]);
  return comments.flatMap((comment, index) => {
    const printed = said.flatMap(([at, text]) => (at === index ? text : [])).join("\n");
    return printed && holds(comment, printed)
      ? []
      : format("the comment says %j, and %j was printed", comment, printed);
  });
}

/** The first line of a block of output that was not printed, in order. A line `...` stands for any lines. */
export function missingLine(block: string, output: string): string | undefined {
  const printed = output.trimEnd().split("\n");
  const wordsOf = (line: string): string => line.replace(VALUE, "#").trim();
  let [at, skips] = [0, false];
  for (const line of block.split("\n")) {
    const fits = (other = ""): boolean => wordsOf(other) === wordsOf(line) && holds(line, other.trim());
    while (skips && at < printed.length && !fits(printed[at])) at++;
    skips = line === "...";
    if (!skips && !fits(printed[at++])) return line;
  }
  return skips || at === printed.length ? undefined : "(the end)";
}
