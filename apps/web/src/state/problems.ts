import { warning, type Diagnostic, type Net } from "@hypetri/core";
import { create } from "zustand";
import { ask } from "../workers/ask.ts";
import { isCancellation } from "../workers/errors.ts";
import { useEditor } from "./document.ts";

const TYPING_PAUSE = 200;
/** Handing a net to the worker takes time too, so a large one waits for a longer pause. */
const PAUSE_PER_ARC = 0.02;

interface Problems {
  readonly diagnostics: readonly Diagnostic[];
  /** The net that they were found in. */
  readonly net?: Net;
}

export const useProblems = create<Problems>(() => ({ diagnostics: [] }));

async function check(net: Net, signal: AbortSignal): Promise<void> {
  try {
    const found = await ask("check", [net], signal);
    const diagnostics = ["fault", "warning"].flatMap((rank) => found.filter(({ severity }) => severity === rank));
    const same = diagnostics.length === 0 && useProblems.getState().diagnostics.length === 0;
    useProblems.setState(same ? { net } : { diagnostics, net });
  } catch (error) {
    if (isCancellation(error)) return;
    useProblems.setState({ diagnostics: [warning(`the net could not be checked: ${(error as Error).message}`)], net });
  }
}

/** Checks the net after every edit, from now on. */
export function keepChecking(): void {
  let controller: AbortController | undefined;
  useEditor.subscribe(({ net }, before) => {
    if (net === before.net) return;
    controller?.abort();
    const { signal } = (controller = new AbortController());
    setTimeout(() => void check(net, signal), TYPING_PAUSE + PAUSE_PER_ARC * net.arcs.length);
  });
}
