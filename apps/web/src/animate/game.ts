import { type GameService, type GameView, startAlike, type Trial, trialValues } from "@hypetri/lab";
import { useEffect } from "react";
import { create } from "zustand";
import { LIMITS } from "../lab/limits.ts";
import { useFile } from "../state/file.ts";
import { useTrial } from "../state/setup.ts";
import { isCancellation } from "../workers/errors.ts";
import { Remote } from "../workers/remote.ts";
import { spawnWorker } from "../workers/spawn.ts";

export type Move = "step" | "back" | "reset" | { readonly fire: number };

export interface Game {
  readonly view?: GameView;
  readonly error?: unknown;
  play(move: Move): void;
}

interface GameState extends Omit<Game, "play"> {
  /** What is played. */
  readonly trial?: Trial;
  readonly remote?: Remote<GameService>;
  readonly busy?: boolean;
}

/** The game lives in a worker. It outlasts a visit to another tab, and whatever edit leaves its rules as they are. */
const useGameState = create<GameState>(() => ({}));

function endGame(): void {
  useGameState.getState().remote?.end();
  useGameState.setState({}, true);
}

useFile.subscribe(({ opened }, before) => opened !== before.opened && endGame());

function show(answer: Promise<GameView>): void {
  useGameState.setState({ busy: true });
  answer.then(
    (view) => useGameState.setState({ view, error: undefined, busy: false }),
    (error: unknown) => isCancellation(error) || useGameState.setState({ error, busy: false }),
  );
}

function startGame(trial: Trial): void {
  endGame();
  const remote = new Remote<GameService>(spawnWorker("game"));
  useGameState.setState({ trial, remote });
  show(remote.call("start", trial.net, { set: trialValues(trial), limits: LIMITS }));
}

function play(move: Move): void {
  const { remote, busy } = useGameState.getState();
  // A transition is chosen among those that the last view showed, so it has to wait for the next.
  if (!remote || (busy && typeof move !== "string")) return;
  show(typeof move === "string" ? remote.call(move) : remote.call("fire", move.fire));
}

/** The token game on the model, with the values that a simulation would have. */
export function useGame(): Game {
  const [trial, { trial: played, view, error }] = [useTrial(), useGameState()];
  const current = played !== undefined && startAlike(played, trial);
  useEffect(() => void (current || startGame(trial)), [current, trial]);
  // Work that nobody waits for ends, and a game that could not begin gets another try.
  useEffect(() => () => void (useGameState.getState().view || endGame()), []);
  return current ? { view, error, play } : { play };
}
