import { type Step, UsageError } from "@hypetri/core";
import { baseName, isAbsolute, leadsOutside, plainPath } from "./files.ts";
import type { Source } from "./open.ts";

/** A step with the files that it reads, under paths that owe nothing to the machine where it ran. */
export interface Portable {
  readonly step: Step;
  readonly inputs: ReadonlyMap<string, Uint8Array>;
}

/** Gives each name once, with a number before the extension where it is taken. */
export function namer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let n = 2; taken.has(free.toLowerCase()); n++) free = name.replace(/(\.[^./]*)?$/, `-${n}$1`);
    taken.add(free.toLowerCase());
    return free;
  };
}

/** Throws a UsageError when a path that cannot be changed leads to the author's machine. */
export function portable(step: Step, sources: readonly Source[]): Portable {
  const fixed = sources.find(({ role, path }) =>
    role === "varied" ? leadsOutside(path) : role === "beside" && isAbsolute(path),
  );
  if (fixed) {
    const fix =
      fixed.role === "varied" ? "Name it by a path below the current folder." : "Name it from the model's folder.";
    throw new UsageError(`an archive cannot hold "${fixed.path}" under that path`, fix);
  }
  // The model lies as deep as the files that it names lie above it.
  const climbs = sources.map(({ role, path }) => (role === "beside" ? /^(\.\.\/)*/.exec(path)?.[0].length : 0) ?? 0);
  const home = "model/".repeat(1 + Math.max(...climbs) / 3);
  const [inputs, moved, free] = [new Map<string, Uint8Array>(), new Map<string, string>(), namer()];
  const isPinned = ({ role }: Source): boolean => role === "beside" || role === "varied";
  for (const { role, path, bytes } of sources.filter(isPinned)) {
    const target = plainPath(role === "beside" ? home + path : path);
    if (inputs.has(target) && inputs.get(target)?.join() !== bytes.join())
      throw new UsageError(`an archive cannot hold two files as "${target}"`, "Rename one of them.");
    inputs.set(target, bytes);
    free(target);
  }
  for (const { role, path, bytes } of sources.filter((source) => !isPinned(source))) {
    if (moved.has(path)) continue;
    const wanted = (role === "model" ? home : "data/") + baseName(path);
    moved.set(path, role === "model" && inputs.has(wanted) ? wanted : free(wanted));
    inputs.set(moved.get(path) as string, bytes);
  }
  const move = (path: string): string => moved.get(path) as string;
  const tables = Object.entries(step.tables ?? {}).map(([name, path]) => [name, move(path)]);
  const paths = { model: move(sources[0].path), tables: Object.fromEntries(tables), data: step.data?.map(move) };
  return { step: { ...step, ...paths }, inputs };
}
