import { usersOf } from "@hypetri/lab/data";
import { choose } from "../shell/questions.tsx";
import { closeDialog, showDialog, useDialog } from "../state/dialogs.ts";
import { editNet, getNet, tellOfEdit } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { settleText, useSourceText } from "../state/source-text.ts";
import { workbench } from "../workbench.ts";
import { ImportDialog } from "./ImportDialog.tsx";
import type { Purpose } from "./keep.ts";
import type { Origin } from "./origins.ts";
import { startDataWorker } from "./worker.ts";

const DATA_NAME = /\.(?:csv|tsv|tab|xls[xm]?|ods)(?:\.gz)?$/i;
const TEXT_NAME = /\.(?:txt|dat)$/i;
/** So much of a file tells a model from data. */
const MOST_READ = 2 ** 16;

function isModel(text: string): boolean {
  return workbench.registry.all("formats").some(({ recognises }) => recognises?.(text));
}

export async function dataAmong(files: ReadonlyMap<string, File>): Promise<File[]> {
  const data: File[] = [];
  for (const file of files.values()) {
    const text = TEXT_NAME.test(file.name) ? await file.slice(0, MOST_READ).text() : "";
    if (DATA_NAME.test(file.name) || (/[\r\n].*\d/.test(text) && !isModel(text))) data.push(file);
  }
  return data;
}

async function requireNet(): Promise<void> {
  await settleText();
  if (useSourceText.getState().source?.status === "unreadable")
    throw new Error("the text has faults: mend it before adding data");
}

let dialogs = 0;

/** Asks what to make of a file, and tells whether it went into the model. */
export async function importData(origin: Origin, purpose: Purpose = {}): Promise<boolean> {
  await requireNet();
  const [before, model] = [getNet(), useFile.getState().opened];
  showDialog(<ImportDialog key={++dialogs} {...{ origin, purpose }} />);
  await new Promise<void>((resolve) => {
    // What was chosen for one model must not go into the next.
    const stopWatching = useFile.subscribe(({ opened }, earlier) => opened !== earlier.opened && closeDialog());
    const stop = useDialog.subscribe(() => (stop(), stopWatching(), resolve()));
  });
  return getNet() !== before && useFile.getState().opened === model;
}

async function originOf(file: File): Promise<Origin> {
  return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

async function renew(file: File): Promise<boolean> {
  await requireNet();
  const [worker, net] = [startDataWorker(), getNet()];
  const content = new Uint8Array(await file.arrayBuffer());
  const renewed = await worker.call("renew", net, file.name, content).finally(() => worker.end());
  if (getNet() !== net) throw new Error(`the model changed while ${file.name} was read: drop it again`);
  editNet("Replace data", () => renewed.net);
  tellOfEdit([{ message: `replaced the data of ${usersOf(net, file.name).join(", ")}` }, ...renewed.remarks]);
  return true;
}

async function addDataFile(file: File, purpose?: Purpose): Promise<boolean> {
  const users = purpose ? [] : usersOf(getNet(), file.name);
  const question = <p>{`From a file of this name the model has ${users.join(", ")}.`}</p>;
  const choices = ["Take other columns", "Replace the data"] as const;
  const answer = users.length > 0 ? await choose(`${file.name} is in use`, question, choices) : choices[0];
  if (answer === undefined) return false;
  return answer === "Replace the data" ? renew(file) : importData(await originOf(file), purpose);
}

/** Takes the files into the open model one by one, until the user cancels. */
export async function addDataFiles(files: readonly File[], purpose?: Purpose): Promise<void> {
  for (const file of files) if (!(await addDataFile(file, purpose))) return;
}

/** Whether a text is rows of cells, as a spreadsheet or a CSV file gives them. */
export function areCells(text: string): boolean {
  const start = text.slice(0, MOST_READ);
  return useFile.getState().opened > 0 && /[\t,;].*[\r\n]+.*[\t,;]/.test(start) && /\d/.test(start) && !isModel(start);
}

export function pasteCells(text: string): Promise<boolean> {
  return importData({ name: "pasted.csv", content: text, pasted: true });
}
