import { type Diagnostic, type Net, UsageError } from "@hypetri/core";
import { type Model, readBytes, type Workbench } from "@hypetri/standard/node";
import { type Pair, split } from "./values.ts";

/** A model with the files of `--table`, and with a value set for each file that `--vary` gives a table. */
export async function withOtherFiles(
  workbench: Workbench,
  model: Model,
  { table: given = [], scanned = [] }: { readonly table?: readonly Pair[]; readonly scanned?: readonly Pair[] },
  maxBytes: number,
): Promise<{ net: Net; diagnostics: readonly Diagnostic[] }> {
  let { net, diagnostics } = model;
  const open = (name: string): { name: string; content: Uint8Array } => ({ name, content: readBytes(name, maxBytes) });
  const take = (name: string, linked: Pick<Model, "net" | "diagnostics">): void => {
    const { id } = [...(net.tables ?? []), ...(net.colours?.sets ?? [])].find((one) => one.name === name) ?? {};
    // What is wrong with the model's own file does not matter any more.
    diagnostics = [...diagnostics.filter(({ subject }) => subject?.id !== id), ...model.locate(linked.diagnostics)];
    net = linked.net;
  };
  // Colour sets go first, since a table's keys may name their colours.
  const isTable = ([name]: Pair): boolean => model.net.tables?.some((table) => table.name === name) ?? false;
  for (const [name, file] of [...given.filter((pair) => !isTable(pair)), ...given.filter(isTable)])
    take(name, await workbench.withTableFile(net, name, open(file)));
  for (const [name, text] of scanned.filter(isTable)) {
    if (given.some(([other]) => other === name)) throw new UsageError(`"${name}" is both set and varied`);
    const sets = net.valueSets.find(({ group }) => group === name)?.sets ?? [];
    if (split(text).every((set) => set === "Main" || sets.includes(set))) continue;
    const files = split(text).filter((set) => set !== "Main");
    take(name, await workbench.withTableSets(net, name, files.map(open)));
  }
  return { net, diagnostics };
}
