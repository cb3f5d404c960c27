/// <reference types="node" />
import { existsSync, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fault, ModelError } from "@hypetri/core";
import { outputPath } from "../study/paths.ts";
import { fileError } from "./files.ts";

/**
 * Where a study's output goes in a folder, whose subfolders are made. Throws a ModelError if the way there has a link,
 * which could lead anywhere, or if it ends at one of `inputs`.
 */
export function pathInto(folder: string, path: string, inputs: readonly string[] = []): string {
  const parts = outputPath(path).split("/");
  const whole = join(folder, ...parts);
  const refuse = (reason: string): never => {
    const hint = "Choose another output folder.";
    throw new ModelError(fault(`cannot write "${whole}": ${reason}`, { code: "study/output-path", hint }));
  };
  let link;
  try {
    const ways = parts.map((_, last) => join(folder, ...parts.slice(0, last + 1)));
    link = ways.find((way) => lstatSync(way, { throwIfNoEntry: false })?.isSymbolicLink());
    if (link === undefined) mkdirSync(dirname(whole), { recursive: true });
  } catch (error) {
    throw fileError("write", whole, error);
  }
  if (link !== undefined) refuse(`"${link}" is a link`);
  const real = existsSync(whole) && realpathSync(whole);
  if (real && inputs.some((input) => existsSync(input) && realpathSync(input) === real)) refuse("the study reads it");
  return whole;
}
