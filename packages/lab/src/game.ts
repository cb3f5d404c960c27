import { colourLabel, familyOf, positionsOf, transitionName, type Family, type FlatNet, type Net } from "@hypetri/core";
import { randomSeed } from "@hypetri/runner";
import type { TokenGame } from "@hypetri/runner/token-game";
import type { Overrides, Workbench } from "@hypetri/standard";

const MOST_COLOURS = 12;
const MOST_BINDINGS = 100;
const MOST_HISTORY = 50;

/** A drawn transition that may fire. */
export interface EnabledTransition {
  readonly id: string;
  readonly name: string;
  /** How many of its instances are enabled, and the first of them. */
  readonly count: number;
  readonly bindings: readonly { readonly instance: number; readonly colours: string }[];
}

/** The state of the token game in terms of the drawn net. */
export interface GameView {
  readonly time: number;
  /** By the places' ids. A coloured place also has its multiset, unless that is empty or long. */
  readonly totals: ReadonlyMap<string, number>;
  readonly multisets: ReadonlyMap<string, string>;
  /** The id of the transition that this move fired. */
  readonly fired?: string;
  readonly enabled: readonly EnabledTransition[];
  readonly firings: number;
  /** The latest first. */
  readonly history: readonly { readonly name: string; readonly time: number }[];
  /** Whether the last step found nothing to fire. */
  readonly dead?: boolean;
}

/** The token game, in calls that can cross to a worker. */
export type GameService = {
  start(net: Net, overrides?: Overrides): Promise<GameView>;
  fire(instance: number): GameView;
  step(): GameView;
  back(): GameView;
  /** Goes back to the start, and on to another random course. */
  reset(): GameView;
};

function coloursOf(family: Family, instance: number): string {
  const labels = positionsOf(family, instance - family.first).map((position, i) =>
    colourLabel(family.axes[i], position),
  );
  return labels.length > 1 ? `(${labels.join(",")})` : labels.join("");
}

function markingsIn({ placeFamilies }: FlatNet, marking: Float64Array): Pick<GameView, "totals" | "multisets"> {
  const [totals, multisets] = [new Map<string, number>(), new Map<string, string>()];
  for (const family of placeFamilies) {
    const terms: string[] = [];
    let total = 0;
    for (let place = family.first; place < family.first + family.count; place++) {
      total += marking[place];
      if (marking[place] !== 0 && terms.length <= MOST_COLOURS) {
        terms.push(`${Number(marking[place].toPrecision(4))}\`${coloursOf(family, place)}`);
      }
    }
    totals.set(family.id, total);
    if (family.axes.length > 0 && terms.length > 0 && terms.length <= MOST_COLOURS)
      multisets.set(family.id, terms.join("++"));
  }
  return { totals, multisets };
}

function enabledIn(net: FlatNet, game: TokenGame): EnabledTransition[] {
  const byFamily = new Map<Family, number[]>();
  for (const instance of game.enabled()) {
    const family = familyOf(net.transitionFamilies, instance);
    if (!byFamily.get(family)?.push(instance)) byFamily.set(family, [instance]);
  }
  return [...byFamily].map(([family, instances]) => ({
    id: family.id,
    name: family.name,
    count: instances.length,
    bindings: instances.slice(0, MOST_BINDINGS).map((instance) => ({ instance, colours: coloursOf(family, instance) })),
  }));
}

/** A game that has yet to `start`. */
export function createGameService(workbench: Workbench): GameService {
  let net: FlatNet;
  let game: TokenGame;
  const view = (): GameView => ({
    time: game.time,
    ...markingsIn(net, game.marking),
    enabled: enabledIn(net, game),
    firings: game.history.length,
    history: game.history
      .slice(-MOST_HISTORY)
      .map(({ transition, time }) => ({ name: transitionName(net, transition), time }))
      .reverse(),
  });
  const viewAfter = (instance: number | undefined): GameView =>
    instance === undefined
      ? { ...view(), dead: true }
      : { ...view(), fired: familyOf(net.transitionFamilies, instance).id };
  return {
    async start(drawn, overrides) {
      game = await workbench.tokenGame(drawn, { ...overrides, seed: randomSeed() });
      ({ net } = game);
      return view();
    },
    fire: (instance) => (game.fire(instance), viewAfter(instance)),
    step: () => viewAfter(game.step()),
    back: () => (game.back(), view()),
    reset: () => (game.reset(randomSeed()), view()),
  };
}
