import { IntList } from "@hypetri/core";
import type { Program, Shape } from "@hypetri/kernel";
import type { Fluxes, FluxGroup } from "../flow/fluxes.ts";
import { lengthOf, listOf } from "../lists.ts";
import type { Archipelago } from "./find-islands.ts";

/** Each form becomes code, so the islands beyond these limits are left to the agenda. */
const MOST_FORMS = 200;
const MOST_FLUXES = 64;
const MOST_SLOTS = 256;

/** What islands share when they differ only in the values that their slots are bound to. */
export interface IslandForm {
  /** The transitions and the fluxes that they change. `slots` has the island's slot for each of their own. */
  readonly members: readonly { readonly number: number; readonly shape: Shape; readonly slots: readonly number[] }[];
  readonly fluxes: readonly { readonly group: FluxGroup; readonly slots: readonly number[] }[];
  /** A `ValueFlag` set for each slot, and whether it holds a place that concerns no other island. */
  readonly flags: readonly number[];
  readonly owns: readonly boolean[];
  /** For each island: the value in each slot, each flux's column of the matrix, and each transition. */
  readonly rows: IntList;
}

export function widthOf({ flags, fluxes, members }: IslandForm): number {
  return flags.length + fluxes.length + members.length;
}

/** Sorts islands into forms, in time linear in the net. `isTaken` is set for the transitions of those that have one. */
export function islandFormsOf(
  program: Program,
  fluxes: Fluxes,
  islands: Archipelago,
  isTaken: Uint8Array,
): IslandForm[] {
  const { layout } = program;
  const { template, start, bindings } = program.transitions;
  const [signature, bound] = [new IntList(), new IntList()];
  /** A stale entry is told from a current one by looking it up in `bound`. */
  const slotOfValue = new Int32Array(layout.size);
  const sign = (number: number, transition: number): void => {
    signature.push(number);
    for (let i = start[transition]; i < start[transition + 1]; i++) {
      const index = bindings[i];
      if (!(slotOfValue[index] < bound.length && bound.items[slotOfValue[index]] === index)) {
        slotOfValue[index] = bound.length;
        bound.push(index);
      }
      signature.push(slotOfValue[index]);
    }
  };
  const slotsOf = (transition: number): number[] =>
    Array.from(bindings.subarray(start[transition], start[transition + 1]), (index) => slotOfValue[index]);
  const owns = (index: number, island: number): boolean => index < layout.slopes && islands.owners[index] === island;

  const known: { signature: Int32Array; form: IslandForm }[] = [];
  const matches = ({ signature: other }: (typeof known)[number]): boolean => {
    if (other.length !== signature.length) return false;
    for (let i = 0; i < other.length; i++) if (other[i] !== signature.items[i]) return false;
    return true;
  };
  for (let island = 0; island < layout.size; island++) {
    if (lengthOf(islands.transitions, island) === 0 || lengthOf(islands.fluxes, island) > MOST_FLUXES) continue;
    const members = listOf(islands.transitions, island);
    const own = listOf(islands.fluxes, island);
    signature.length = bound.length = 0;
    for (const transition of members) sign(template[transition], transition);
    for (const flux of own) sign(~fluxes.groupOf(flux).first, fluxes.transitionOf(flux));
    for (let slot = 0; slot < bound.length; slot++) signature.push(Number(owns(bound.items[slot], island)));
    let form = known.find(matches)?.form;
    if (!form) {
      if (known.length === MOST_FORMS || bound.length > MOST_SLOTS) continue;
      form = {
        members: Array.from(members, (t) => ({ number: template[t], shape: program.shapeOf(t), slots: slotsOf(t) })),
        fluxes: Array.from(own, (flux) => ({ group: fluxes.groupOf(flux), slots: slotsOf(fluxes.transitionOf(flux)) })),
        flags: Array.from(bound.view(), (index) => layout.flagsOf(index)),
        owns: Array.from(bound.view(), (index) => owns(index, island)),
        rows: new IntList(),
      };
      known.push({ signature: signature.view().slice(), form });
    }
    for (let slot = 0; slot < bound.length; slot++) form.rows.push(bound.items[slot]);
    for (const flux of own) form.rows.push(layout.slopes + flux);
    for (const transition of members) {
      form.rows.push(transition);
      isTaken[transition] = 1;
    }
  }
  return known.map(({ form }) => form);
}
