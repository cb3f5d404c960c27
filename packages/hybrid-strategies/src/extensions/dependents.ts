import { familyOf, fault, ModelError, placeName, transitionName } from "@hypetri/core";
import { type Program, rounded } from "@hypetri/kernel";
import { Block, type BlockParts, type Outcome } from "./block.ts";
import { componentsOf } from "./components.ts";
import { Lag } from "./lag.ts";
import type { Partials } from "./partials.ts";
import type { FastTransition, RuledPlace } from "./plain-net.ts";
import { Pools } from "./pools.ts";

const MOST_NAMED = 8;

/** Gathers the fast transitions that share places. */
export function poolsOf(program: Program, fast: readonly FastTransition[]): Pools[] {
  const links = fast.map((): number[] => []);
  const lastAt = new Map<number, number>();
  fast.forEach(({ arcs }, index) => {
    for (const { place } of arcs) {
      const other = lastAt.get(place) ?? index;
      links[index].push(other);
      links[other].push(index);
      lastAt.set(place, index);
    }
  });
  const membersOf = (group: readonly number[]): FastTransition[] => group.map((index) => fast[index]);
  return componentsOf(links).map((group) => new Pools(program, membersOf(group)));
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  return shown.join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");
}

/** The rules and fast transitions of a block, for a message. */
export function describe({ net }: Program, { equations, pools }: Omit<BlockParts, "lags">): string {
  const ruled = equations.map(({ place }) => placeName(net, place));
  const fast = pools.flatMap(({ transitions }) => transitions.map((transition) => transitionName(net, transition)));
  const named = (what: string, names: readonly string[], link = ""): string[] =>
    names.length > 0 ? [`the ${what}${names.length > 1 ? "s" : ""} ${link}${listed(names.toSorted())}`] : [];
  return [...named("algebraic rule", ruled, "for "), ...named("fast transition", fast)].join(" and ");
}

export function unsolved(program: Program, { parts }: Block, outcome: Outcome): ModelError {
  const { net, time } = program;
  const [what, when] = [describe(program, parts), `at time ${rounded(time)}`];
  if (parts.pools.length > 0) {
    const subject = { id: familyOf(net.transitionFamilies, parts.pools[0].transitions[0]).id };
    const hint = "A fast transition has to come to rest by itself. If it does not, make it an ordinary one.";
    return new ModelError(
      fault(`no equilibrium is found for ${what} ${when}`, { code: "run/no-equilibrium", subject, hint }),
    );
  }
  const subject = { id: familyOf(net.placeFamilies, parts.equations[0].place).id, field: "equation" };
  const [message, hint] =
    outcome === "singular"
      ? [
          `the system of ${what} is singular ${when}`,
          "Each rule has to decide its place, and none may follow from the others.",
        ]
      : [
          `no solution is found for ${what} ${when}`,
          "There may be none. If there is, give an initial marking near it.",
        ];
  return new ModelError(fault(message, { code: "run/algebraic-rule", subject, hint }));
}

/** The places that follow from the others at each moment, in an order in which to compute them. */
export class Dependents {
  readonly stages: readonly (Block | Lag)[];
  readonly blocks: readonly Block[];
  /** The program's values that the stages read. */
  readonly reads: ReadonlySet<number>;
  private readonly program: Program;

  constructor(program: Program, partials: Partials, { equations, pools, lags }: BlockParts) {
    this.program = program;
    const all = [...equations, ...pools, ...lags];
    const writes = (part: RuledPlace | Pools): readonly number[] =>
      part instanceof Pools ? part.places : [part.place];
    const reads = all.map((part) => {
      if (part instanceof Pools) return [...part.places, ...part.transitions.flatMap((t) => partials.readBy(t))];
      return [...partials.readBy(part.transition), part instanceof Lag ? part.source : part.place];
    });
    this.reads = new Set(reads.flat());
    const writers = new Map(all.flatMap((part, index) => writes(part).map((place) => [place, index] as const)));
    const components = componentsOf(reads.map((read) => read.flatMap((index) => writers.get(index) ?? [])));
    this.stages = components.flatMap((component): readonly (Block | Lag)[] => {
      const members = component.toSorted((a, b) => a - b).map((index) => all[index]);
      const parts = {
        equations: members.filter((part): part is RuledPlace => !(part instanceof Pools || part instanceof Lag)),
        pools: members.filter((part) => part instanceof Pools),
        lags: members.filter((part) => part instanceof Lag),
      };
      return parts.lags.length === members.length ? parts.lags : [new Block(program, partials, parts)];
    });
    this.blocks = this.stages.filter((stage) => stage instanceof Block);
  }

  /** Makes the program's marking consistent, or throws. */
  settle(): void {
    for (const stage of this.stages) {
      if (stage instanceof Lag) stage.apply();
      else {
        const outcome = stage.settle();
        if (outcome !== "solved") throw unsolved(this.program, stage, outcome);
      }
    }
  }

  /** See `Block.follow`. Gives the block that fails. */
  follow(carried: (place: number) => number): Block | undefined {
    for (const stage of this.stages) {
      if (stage instanceof Lag) stage.apply();
      else if (!stage.follow(carried)) return stage;
    }
    return undefined;
  }
}
