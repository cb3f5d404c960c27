import { useEffect, useReducer, useRef } from "react";

/** The browser lays out so many new nodes or arcs in a few hundredths of a second. */
const NEW_IN_A_FRAME = 400;

/** Those of the items that were there at the last render, and some more at each frame until all are. */
export function useGradually<Item>(items: readonly Item[], keyOf: (item: Item) => string): readonly Item[] {
  const admitted = useRef<ReadonlySet<string>>(new Set());
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  let room = NEW_IN_A_FRAME;
  const shown = items.filter((item) => admitted.current.has(keyOf(item)) || room-- > 0);
  useEffect(() => {
    admitted.current = new Set(shown.map(keyOf));
    if (shown.length === items.length) return undefined;
    const frame = requestAnimationFrame(renderAgain);
    return () => cancelAnimationFrame(frame);
  });
  return shown;
}
