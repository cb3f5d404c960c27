import { BROWSER_LIMITS } from "@hypetri/colour-unfolder";
import { createNet, isModelError, UsageError, warning, type Diagnostic, type Location, type Net } from "@hypetri/core";
import { followText, withMainSets, type Reading, type TextChange, type Trail } from "@hypetri/editor";
import type { Model, Workbench } from "@hypetri/standard";
import { layOut } from "@hypetri/views/drawing";

/** An edit of a net's text. */
export interface TextEdit {
  /** The net, and the text that was written from it. */
  readonly base: { readonly net: Net; readonly text: string };
  /** The last text that was followed, and what has been done to it since, if that is known. */
  readonly last?: { readonly text: string; readonly trail?: Trail; readonly changes?: readonly TextChange[] };
  readonly text: string;
  /** Takes what can be read of a text with faults. The entries that have them stay as they were. */
  readonly inPart?: boolean;
}

export interface AppliedText {
  /** Absent if the text cannot be read. */
  readonly net?: Net;
  readonly trail?: Trail;
  /** All problems by their place in the text, and what the edit did that the text does not show. */
  readonly diagnostics: readonly Diagnostic[];
}

export type TextService = {
  /** The net as text; `undefined` if it would read the same as the earlier net does. */
  textOf(net: Net, earlier?: Net): Promise<string | undefined>;
  applyText(edit: TextEdit): Promise<AppliedText>;
};

type Attempt = Partial<Model> & Pick<Model, "diagnostics">;

export function hasFault(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "fault");
}

/** What reading gives, or just the faults where it gives no net. */
export async function attemptToRead(reading: Promise<Model>): Promise<Attempt> {
  try {
    return await reading;
  } catch (error) {
    if (!isModelError(error)) throw error;
    return { diagnostics: error.diagnostics };
  }
}

function offsetsIn(text: string, located: readonly { readonly location?: Location }[]): (number | undefined)[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return located.map(({ location }) => location && lineStarts[location.line - 1] + location.column - 1);
}

function readingOf(text: string, { net = createNet(), locate }: Attempt): Reading {
  const located = (ids: readonly string[]): Diagnostic[] =>
    locate?.(ids.map((id) => warning("", { subject: { id } }))) ?? [];
  return { net, text, locate: (ids) => offsetsIn(text, located(ids)) };
}

/** A text's net with the rows and the colours that files have given to another. */
function withDataOf(owner: Net, net: Net): Net {
  const namesake = <T extends { readonly name: string }>(list: readonly T[] = [], { name }: T): T | undefined =>
    list.find((one) => one.name === name);
  const tables = net.tables?.map((table) => ({ ...table, rows: namesake(owner.tables, table)?.rows }));
  const sets = net.colours?.sets.map((set) =>
    set.source ? { ...set, definition: (namesake(owner.colours?.sets, set) ?? set).definition } : set,
  );
  return { ...net, tables, colours: net.colours && sets && { ...net.colours, sets } };
}

export function createTextService(workbench: Workbench): TextService {
  const formats = workbench.registry.all("formats");
  async function read(text: string): Promise<Attempt> {
    const attempt = await attemptToRead(workbench.read("text", text));
    // A text only names its data files. The net has their data, and the checker tells where it has none.
    return { ...attempt, diagnostics: attempt.diagnostics.filter(({ subject }) => subject?.field !== "file") };
  }

  async function asText(net: Net): Promise<string> {
    const kind = net.colours ? "coloured" : "uncoloured";
    const format = formats.find(({ sourceOf }) => sourceOf === kind)?.name;
    if (!format) throw new UsageError(`no format is loaded that writes ${kind} nets as text`);
    const { content } = await workbench.write(withMainSets(net), { format });
    return typeof content === "string" ? content : new TextDecoder().decode(content);
  }

  return {
    async textOf(net, earlier) {
      const text = await asText(net);
      return earlier && text === (await asText(earlier).catch(() => undefined)) ? undefined : text;
    },
    async applyText({ base, last, text, inPart }) {
      const attempt = await read(text);
      const { net, format, diagnostics, locate } = attempt;
      if (!net || !locate || (hasFault(diagnostics) && !inPart)) return { diagnostics };
      const check = async (whole: Net): Promise<Diagnostic[]> =>
        inPart ? [] : locate(await workbench.check(whole, { limits: BROWSER_LIMITS }));
      // Any other format brings its own layout along.
      if (!formats.some(({ name, sourceOf }) => name === format && sourceOf)) {
        return { net: await layOut(net), diagnostics: [...diagnostics, ...(await check(net))] };
      }
      const reread = async (other: string): Promise<Reading> =>
        readingOf(other, other === text ? attempt : await read(other));
      const shown = await reread(base.text);
      const faults = offsetsIn(
        text,
        diagnostics.filter(({ severity }) => severity === "fault"),
      );
      const edited = { ...readingOf(text, attempt), faults: faults.filter((offset) => offset !== undefined) };
      const reading = !last || last.text === base.text ? shown : await reread(last.text);
      const merged = followText(base.net, shown, edited, { reading, trail: last?.trail, changes: last?.changes });
      return {
        net: await layOut(merged.net),
        trail: merged.trail,
        diagnostics: [...diagnostics, ...(await check(withDataOf(merged.net, net))), ...merged.remarks],
      };
    },
  };
}
