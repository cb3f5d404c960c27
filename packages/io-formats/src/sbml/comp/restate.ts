import { warning, type Neighbours, type SourceFile } from "@hypetri/core";
import { Tally } from "../../carry/tally.ts";
import { changedNumbers, Printout, type Restatement, type Spot } from "../restated/restatement.ts";
import { isComp } from "./elements.ts";
import { flatten } from "./flatten.ts";
import { instantiate, type Instance, type Part } from "./instance.ts";
import { Library } from "./library.ts";
import type { InstanceSpot } from "./math.ts";
import { withPages } from "./pages.ts";
import { compose, survives, survivorOf } from "./replacements.ts";

/** The texts of the files that a model takes submodels from, by their paths. */
export async function gatherFiles(file: SourceFile, neighbours: Neighbours): Promise<Record<string, string>> {
  const library = new Library(file);
  await library.gather(neighbours);
  return Object.fromEntries(library.linked);
}

function countStructure(parts: readonly Part[]): Record<string, number> {
  const tally = new Tally();
  for (const { element, isDeleted, successor } of parts) {
    tally.add("submodels", element.name === "submodel" && isComp(element));
    tally.add("ports", element.name === "port");
    tally.add("deleted and replaced elements", Boolean(isDeleted) || successor !== undefined);
  }
  return tally.counts;
}

/** Every element of the printout is made from one of an instance. */
const instanceAt = (spot: Spot): Instance => (spot as InstanceSpot).instance;

/** Says a model with submodels (SBML's package `comp`) again as one flat model. */
export function restateComposed(file: SourceFile, linked: Readonly<Record<string, string>>): Restatement {
  const library = new Library(file, linked);
  const instances = instantiate(library);
  compose(instances);
  const printout = new Printout(flatten(instances));
  const parts = instances.flatMap((instance) => instance.parts);
  const { source } = library.main;
  const unread = countStructure(parts);
  const counts = Object.entries(unread).map(([kind, count]) => `${kind} (${count})`);
  return {
    source,
    printout,
    warnings: library.warnings,
    unread,
    loss: warning(
      `the model is written flat, without its layout, its models' definitions and its ${counts.join(", ")}`,
      {
        hint: "The native format keeps the structure.",
      },
    ),
    complete({ net, locate }) {
      const declared = parts.filter(
        (part) => !part.isLocal && part.element.name !== "unitDefinition" && survives(part),
      );
      const homes = new Map(
        declared.filter(({ element }) => !/model/i.test(element.name)).map(({ id, home }) => [id, home]),
      );
      return withPages(net, instances, (id) => {
        const span = homes.has(id) ? undefined : locate?.({ id });
        return homes.get(id) ?? (span ? instanceAt(printout.spotAt(span)) : instances[0]);
      });
    },
    setAttribute: ({ element }, name, value) => source.editor.setAttribute(element, name, value),
    setMath(spot, before, after, markupOf) {
      const numbers = changedNumbers(before, after);
      for (const [old, fresh] of numbers ?? []) {
        const { element } = printout.spotAt(old);
        const isSameKind = old.attribute("type") === fresh.attribute("type") && fresh.children.length === 0;
        if (isSameKind) source.editor.setText(element, fresh.text.trim());
        else source.editor.replace(element, markupOf(fresh));
      }
      if (numbers) return;
      const ownIds = new Map([...instanceAt(spot).index.idRef].map(([id, part]) => [survivorOf(part).part.id, id]));
      const markup = markupOf(after).replace(/(?<=<ci>\s*)\w+/g, (id) => ownIds.get(id) ?? id);
      source.editor.replace(spot.element, markup);
    },
  };
}
