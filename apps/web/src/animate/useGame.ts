import type { Net } from "@hypetri/core";
import { useEffect, useRef, useState } from "react";
import { Caller } from "../workers/calls.ts";
import { isCancellation } from "../workers/errors.ts";
import type { GameService, GameView } from "../workers/game-service.ts";
import { spawnWorker } from "../workers/spawn.ts";

export type Move = "step" | "back" | "reset" | { readonly fire: number };

export interface Game {
  readonly view?: GameView;
  readonly error?: unknown;
  play(move: Move): void;
}

/** The token game on a net. It lives in a worker, which ends when the net changes or the game is left. */
export function useGame(net: Net): Game {
  const [state, setState] = useState<Omit<Game, "play">>({});
  const caller = useRef<Caller<GameService>>(undefined);
  const busy = useRef(false);
  const show = (answer: Promise<GameView>): void => {
    busy.current = true;
    answer
      .finally(() => (busy.current = false))
      .then(
        (view) => setState({ view }),
        (error: unknown) => isCancellation(error) || setState(({ view }) => ({ view, error })),
      );
  };
  useEffect(() => {
    const started = (caller.current = new Caller<GameService>(spawnWorker("game")));
    setState({});
    show(started.call("start", net));
    return () => started.end();
  }, [net]);
  const play = (move: Move): void => {
    // A transition is chosen among those that the last view showed, so it has to wait for the next.
    if (!caller.current || (busy.current && typeof move !== "string")) return;
    show(typeof move === "string" ? caller.current.call(move) : caller.current.call("fire", move.fire));
  };
  return { ...state, play };
}
