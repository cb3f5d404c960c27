import { caveatOf, recordingOf, type Showing } from "@hypetri/lab";
import type { CsvOptions } from "@hypetri/views/csv";
import { encodeImage, type ImageFormat } from "@hypetri/views/image";
import { download } from "../files/download.ts";
import { lab } from "../lab/lab.ts";
import { useRun } from "../simulation/run.ts";
import { getNet } from "../state/document.ts";
import { baseName } from "../state/file.ts";
import { notify } from "../state/notices.ts";
import { getTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { useRow } from "./row.ts";
import { viewsOf } from "./views.ts";

const PATIENCE_MS = 1000;

/** An exported file leaves the page's caveats behind, so its name and its title carry them. */
function markOf(): string | undefined {
  const [course, trial] = [useRun.getState(), getTrial()];
  const caveat = caveatOf(course, trial, recordingOf(workbench, trial, viewsOf(trial.net)));
  if (caveat === "outdated") return caveat;
  return course.status === "done" ? undefined : "incomplete";
}

function fileName({ view }: Showing, extension: string, mark: string | undefined): string {
  const parts = [baseName(), view.name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-"), ...(mark ? [mark] : [])];
  return `${parts.join("-")}.${extension}`;
}

async function downloadTable(showing: Showing, writing: Promise<Blob>): Promise<void> {
  const name = fileName(showing, "csv", markOf());
  const timer = setTimeout(() => notify(`Writing ${name}. The download starts when it is ready.`), PATIENCE_MS);
  download(name, await writing.finally(() => clearTimeout(timer)), "text/csv");
}

/** Downloads the numbers that the figure shows. */
export function exportNumbers(showing: Showing): Promise<void> {
  return downloadTable(showing, lab().call("figureCsv", showing, { row: useRow.getState().row }));
}

/** Downloads the view's columns as the command line would write them. */
export function exportTable(showing: Showing, options: Omit<CsvOptions, "columns">): Promise<void> {
  return downloadTable(showing, lab().call("csv", showing.view, options));
}

/** Downloads the view as an image for a document: on white paper and at one size, whatever the window's. */
export async function exportImage(showing: Showing, format: ImageFormat): Promise<void> {
  const { name, views } = getNet();
  const title = showing.view.options?.title || (views.length > 1 ? showing.view.name : name);
  const mark = markOf();
  const how = { row: useRow.getState().row, options: { title: mark ? `(${mark}) ${String(title)}` : title } };
  const { svg, width, height } = await lab().call("drawForExport", showing, how);
  download(fileName(showing, format, mark), await encodeImage({ svg, width, height }, format));
}
