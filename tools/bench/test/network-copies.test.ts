import { expect, test } from "vitest";
import { networkCopies } from "../src/network-copies.ts";

const network = (species, reactions, groups) =>
  Object.entries({ parameters: ["1 k 2"], species, reactions, groups })
    .map(([block, lines]) => `begin ${block}\n${lines.join("\n")}\nend ${block}\n`)
    .join("");

test("each copy of a network has its own species, reactions and groups", () => {
  const one = network(["1 A(b) 5", "2 B() 0"], ["1 1,1 2 2*k", "2 2 0 k"], ["1 Total 1,2*2"]);
  expect(networkCopies(one, 2)).toBe(
    network(
      ["1 A(b) 5", "2 B() 0", "3 A_1(b) 5", "4 B_1() 0"],
      ["1 1,1 2 2*k", "2 2 0 k", "3 3,3 4 2*k", "4 4 0 k"],
      ["1 Total 1,2*2", "2 Total_1 3,2*4"],
    ),
  );
});
