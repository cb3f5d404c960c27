import { type Diagnostic, type FormatContribution, type Net, warning, type WriteResult } from "@hypetri/core";
import { withMainSets } from "@hypetri/editor";
import { DiagnosticList } from "../controls/index.ts";
import { ABSENT } from "../server/protocol.ts";
import { choose } from "../shell/questions.tsx";
import { offerToKeepTrials } from "../simulation/trials.tsx";
import { showDialog } from "../state/dialogs.ts";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { notify } from "../state/notices.ts";
import { refreshText, settleText, useSourceText } from "../state/source-text.ts";
import { workbench } from "../workbench.ts";
import { ask } from "../workers/ask.ts";
import { ExportDialog } from "./ExportDialog.tsx";
import { offer, withdrawOffers } from "./offers.ts";
import { reopen } from "./open.tsx";
import { readBack } from "./read-back.ts";
import { currentVersion, isReachable, unlock, writeTarget, type SaveTarget } from "./targets.ts";

export async function saveAs(): Promise<void> {
  if (useFile.getState().opened === 0) return notify("There is no model to save.");
  await settleText();
  if (await offerToKeepTrials()) showDialog(<ExportDialog purpose="save" />);
}

/** The format to save the open file in, if its name says the same as its content did. A zipped file has none. */
function formatInPlace(): FormatContribution | undefined {
  const { name, format } = useFile.getState();
  const fits = ({ extensions }: FormatContribution): boolean =>
    extensions.some((end) => name.toLowerCase().endsWith(`.${end}`));
  return workbench.registry
    .all("formats")
    .find((entry) => entry.writes && entry.recognises && fits(entry) && (format ?? entry.name) === entry.name);
}

async function contentToSave(format: FormatContribution): Promise<WriteResult> {
  const { source } = useSourceText.getState();
  // Text that is still being mended is saved as it stands.
  if (source?.status === "unreadable" && format.recognises?.(source.text)) return { content: source.text, losses: [] };
  if (source?.status === "unreadable")
    throw new Error("the text has faults: mend it, or drop its changes, before saving");
  const net = getNet();
  const written = await ask("write", [net, { format: format.name, fileName: useFile.getState().name }]);
  if (!source || withMainSets(net) !== net || !format.recognises?.(source.text)) return written;
  // The user's own spacing and comments are worth more than the writer's, where they say the same.
  const { text } = await refreshText();
  return text === source.text ? { ...written, content: text } : written;
}

/** A typed format only names its data files, so rows that came since the last save would be gone at the next opening. */
function unsavedRows({ tables = [] }: Net, { keepsTables, sourceOf }: FormatContribution): Diagnostic[] {
  if (!keepsTables || !sourceOf) return [];
  const before = useFile.getState().saved?.net.tables ?? [];
  const hint = "Put the same data into its file beside the model, or save in another format.";
  return tables.flatMap(({ id, name, rows }) => {
    const old = before.find((table) => table.id === id)?.rows;
    if (!rows || rows === old || JSON.stringify(rows) === JSON.stringify(old)) return [];
    return warning(`the new data of table "${name}" are not saved`, { hint });
  });
}

/** `fresh` ones are asked about even if they read like those of an earlier save. */
async function acceptsLosses(losses: readonly Diagnostic[], fresh: readonly Diagnostic[]): Promise<boolean> {
  const { name, acceptedLosses = [] } = useFile.getState();
  if (fresh.length === 0 && losses.every(({ message }) => acceptedLosses.includes(message))) return true;
  const body = <DiagnosticList diagnostics={[...fresh, ...losses]} jumps={false} />;
  const answer = await choose(`${name} cannot hold everything`, body, ["Save in another format", "Save anyway"]);
  if (answer === "Save in another format") await saveAs();
  if (answer === "Save anyway") useFile.setState({ acceptedLosses: losses.map(({ message }) => message) });
  return answer === "Save anyway";
}

/** The target with the version to replace, unless the user keeps what is on the disk. */
async function settleConflict(target: SaveTarget): Promise<SaveTarget | undefined> {
  const [version, { name }] = [await currentVersion(target), useFile.getState()];
  if (version === target.version) return target;
  const gone = <p>It is no longer where it was opened from.</p>;
  const changed = <p>Another tab or program has written it since it was read. Overwriting it loses those changes.</p>;
  const answer = await (version === ABSENT
    ? choose(`${name} has been deleted or moved`, gone, ["Save a copy", "Write it again"])
    : choose(`${name} has changed on the disk`, changed, ["Overwrite", "Open the file", "Save a copy"]));
  if (answer === "Open the file") await reopen(target);
  if (answer === "Save a copy") await saveAs();
  return answer === "Overwrite" || answer === "Write it again" ? { ...target, version } : undefined;
}

async function saveOnce(): Promise<void> {
  const [{ target, name, opened }, format] = [useFile.getState(), formatInPlace()];
  if (!isReachable(target) || !format) return saveAs();
  await unlock(target);
  await settleText();
  if (!(await offerToKeepTrials())) return undefined;
  const saved = { net: getNet(), text: useSourceText.getState().source?.text };
  const { content, losses } = await contentToSave(format);
  const replaced = (await acceptsLosses(losses, unsavedRows(saved.net, format))) && (await settleConflict(target));
  if (!replaced || useFile.getState().opened !== opened) return undefined;
  const written = await writeTarget(replaced, content);
  if (useFile.getState().opened === opened) {
    useFile.setState({ target: written, saved, format: format.name });
    void readBack(saved.net, format.name, content);
  }
  return notify(`Saved ${name}.`);
}

let saving: Promise<unknown> = Promise.resolve();

/** Writes the opened file, after a question for each thing that would be lost. Saves take turns. */
export function save(): Promise<void> {
  const done = saving.then(saveOnce);
  saving = done.catch(() => undefined);
  return done;
}

/** What is open is now the only copy, so it counts as unsaved. */
export function noteDeletion(): void {
  useFile.setState({ saved: undefined });
  offer(`${useFile.getState().name} has been deleted or moved. This is the last copy.`, "Save it", save);
}

/** Says so whenever the user comes back to the window and the file has changed meanwhile. */
export function watchForChanges(): void {
  let reported: string | undefined;
  useFile.subscribe(({ target }, before) => target !== before.target && (reported = undefined));
  addEventListener("focus", async () => {
    await saving;
    const { target, name } = useFile.getState();
    if (!isReachable(target)) return;
    const version = await currentVersion(target).catch(() => undefined);
    if (version === undefined || [target.version, reported].includes(version)) return;
    if (useFile.getState().target !== target) return;
    reported = version;
    // A browser that has yet to be given leave to read a file cannot tell it from one that is gone.
    if (version !== ABSENT) offer(`${name} has changed on the disk.`, "Open it", () => reopen(target));
    else if (target.type === "served") noteDeletion();
  });
  useFile.subscribe(({ saved }, before) => saved && saved !== before.saved && withdrawOffers());
}
