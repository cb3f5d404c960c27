import { type DependencyList, useEffect, useRef, useState } from "react";

/** The longest rest, in milliseconds. */
const MOST_REST = 2000;

interface Turn {
  busy: boolean;
  next?: () => Promise<void>;
}

/**
 * The newest result of work that is done again whenever one of `inputs` changes, but never twice at a time: changes
 * that come faster than they can be answered are skipped. After an answer is painted, it rests `rest` times as long as
 * all that took. Work that fails has no result.
 */
export function useLatest<T>(work: () => Promise<T> | T, inputs: DependencyList, rest = 0): T | undefined {
  const [answer, setAnswer] = useState<{ readonly value?: T }>({});
  const turn = useRef<Turn>({ busy: false }).current;
  useEffect(() => {
    turn.next = async () => {
      const began = performance.now();
      setAnswer({ value: await (async () => work())().catch(() => undefined) });
      if (rest === 0) return;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      await new Promise((resolve) => setTimeout(resolve, Math.min(MOST_REST, rest * (performance.now() - began))));
    };
    void takeTurns(turn);
    return () => void (turn.next = undefined);
  }, inputs);
  return answer.value;
}

async function takeTurns(turn: Turn): Promise<void> {
  if (turn.busy) return;
  turn.busy = true;
  for (let next = turn.next; next; next = turn.next) {
    turn.next = undefined;
    await next();
  }
  turn.busy = false;
}
