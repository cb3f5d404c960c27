import { expect, test } from "vitest";
import { holds, missingLine } from "./claims.ts";

test.each([
  ["about 25", "24.98", true],
  ["The half-life is 268.3.", "[ 0.5 ] 268.26", true],
  ["The half-life is 268.3.", "[ 0.5 ] 268.2", false],
  ["1 0", "0 1", false],
  ["true: it needs no second unfolding", "false", false],
  ['Suggests "Protein".', 'Did you mean "Protease"?', false],
  ["the mean", "7", false],
])("the comment %j on the output %j holds: %s", (comment, printed, expected) => {
  expect(holds(comment, printed)).toBe(expected);
});

test("a block of output has to be printed line by line, but for its gaps", () => {
  const output = "Time,A\n0,1\n1,0.3679\n2,0.1353\n";
  expect(missingLine("Time,A\n...\n2,0.14", output)).toBeUndefined();
  expect(missingLine("Time,B\n...", output)).toBe("Time,B");
  expect(missingLine("Time,A\n1,0.37\n...", output)).toBe("1,0.37");
  expect(missingLine("Time,A\n0,1", output)).toBe("(the end)");
});
