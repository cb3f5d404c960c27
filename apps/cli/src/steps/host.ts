import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { AtomicFile, type Workbench } from "@hypetri/standard/node";
import type { Content, StepHost } from "@hypetri/studies/steps";
import { follow } from "../follow.ts";
import { checkOutputs, deliver } from "../output/print.ts";
import type { Session } from "../session.ts";

/** What a command adds to the way in which its step runs. */
export interface HostOptions {
  readonly setup?: StepHost["setup"];
  /** The files that were read, which an analysis's own outputs may not replace. */
  readonly inputs: readonly string[];
  /** Hears the experiment's or the analysis's events. */
  onEvent?(event: { readonly type: string }): void;
  /** Hears what cannot be made again: each figure, and each piece of a record of single runs. */
  keep?(file: string, piece: string | Uint8Array): void;
}

/** Runs a step before the user's eyes, and writes wherever they say. */
export function hostOf(workbench: Workbench, session: Session, options: HostOptions): StepHost {
  const { setup = {}, inputs, onEvent, keep } = options;
  const write = (file: string, content: () => Content | Promise<Content>): Promise<boolean> =>
    session.attempt(async () => {
      session.bar.clear();
      const made = await content();
      if (made instanceof Uint8Array) keep?.(file, made);
      await deliver(file, made, session.signal);
    });
  return {
    ...{ workbench, setup, write },
    get signal() {
      return session.signal;
    },
    writeNamed: (file, content) =>
      write(file, () => {
        mkdirSync(dirname(file), { recursive: true });
        checkOutputs([file], inputs);
        return content();
      }),
    tell: (diagnostics) => session.tell(diagnostics),
    note: (text) => session.note(text),
    follow: (events, listen) => follow(events, session, (event) => (onEvent?.(event), listen?.(event))),
    onAnalysisEvent(event, isStart) {
      if (!isStart) onEvent?.(event);
      if (event.type === "progress") session.bar.show(event);
      if (event.type === "warning") session.tell([event.diagnostic]);
      if (event.type === "seed") session.note(`seed ${event.seed}`);
    },
    grow(path) {
      const file = new AtomicFile(path === "-" ? "/dev/stdout" : path);
      return {
        write: (text) => (keep?.(path, text), file.write(text)),
        commit: async () => void (await session.attempt(() => file.commit())),
      };
    },
  };
}
