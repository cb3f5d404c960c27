import type { Workbench } from "@hypetri/standard/node";
import type { Packed } from "@hypetri/studies";
import { type Portable, recordFilesOf, type StepOutcome } from "@hypetri/studies/steps";
import { Option } from "commander";
import { givingWay } from "../flags/giving-way.ts";
import { deliver } from "../output/print.ts";
import type { Session } from "../session.ts";

export function reportOption(): Option {
  return givingWay(new Option("--report <file>", "write a summary of the run as JSON").helpGroup("Output:"));
}

export function archiveOption(): Option {
  const description = "write a COMBINE archive (.omex) of the inputs, the settings and the results, for `hypetri run`";
  return givingWay(new Option("--archive <file>", description).helpGroup("Output:"));
}

export async function deliverArchive(
  session: Session,
  file: string,
  { bytes, notes, warnings }: Packed,
): Promise<void> {
  await deliver(file, bytes, session.signal);
  for (const note of notes) session.note(note);
  session.tell(warnings);
}

/** The archive of a command, which gathers its figures and records as they are written. */
export class CommandArchive {
  readonly #file: string;
  readonly #source: Portable;
  readonly #kept: ReadonlyMap<string, (string | Uint8Array)[]>;

  constructor(file: string, source: Portable) {
    const { step } = source;
    const files = [...(step.plots ?? []).map((plot) => plot.file), ...recordFilesOf(step).values()];
    [this.#file, this.#source, this.#kept] = [file, source, new Map(files.map((name) => [name, []]))];
  }

  readonly keep = (file: string, piece: string | Uint8Array): void => void this.#kept.get(file)?.push(piece);

  write(workbench: Workbench, session: Session, outcome: StepOutcome): Promise<boolean> {
    return session.attempt(async () => {
      const { archiveCommand } = await import("@hypetri/studies");
      const written = new Map([...this.#kept].filter(([, pieces]) => pieces.length > 0));
      await deliverArchive(session, this.#file, await archiveCommand(workbench, this.#source, outcome, written));
    });
  }
}
