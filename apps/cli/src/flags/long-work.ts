import type { Shard } from "@hypetri/standard/node";
import { InvalidArgumentError, type Option } from "commander";
import { group, positive } from "./values.ts";

export const CHECKPOINT_SECONDS = 30;

function shardOf(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write it as I/N, with I from 1 to N.");
}

export function longWorkOptions(): Option[] {
  return group("Long experiments", [
    ["--shard <i/n>", "compute part i of n and write it to -o, for `hypetri merge`", shardOf],
    ["--checkpoint <file>", "keep the work so far there, and go on from it if it exists"],
    ["--checkpoint-every <seconds>", `how often it is written (default: ${CHECKPOINT_SECONDS})`, positive],
  ]);
}
