import { type FigureLayout, isUsageError } from "@hypetri/core";
import { caveatOf, type ExportRequest, recordingOf, type Showing } from "@hypetri/lab";
import type { DrawOptions } from "@hypetri/views";
import { encodeImage, type ImageFormat, type MovieFormat } from "@hypetri/views/image";
import type { TableOptions } from "@hypetri/views/tables";
import { create } from "zustand";
import { download } from "../files/download.ts";
import { lab } from "../lab/lab.ts";
import { useRun } from "../simulation/run.ts";
import { getNet } from "../state/document.ts";
import { baseName } from "../state/file.ts";
import { asSentence, notify } from "../state/notices.ts";
import { getTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { useRow } from "./row.ts";
import { viewsOf } from "./views.ts";

/** The file that the lab is making. */
export const useExport = create<{ readonly name?: string }>(() => ({}));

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

/** The lab makes one file at a time, and one that was asked for is not given up for the next. */
async function save(showing: Showing, extension: string, request: ExportRequest): Promise<void> {
  const { name: other } = useExport.getState();
  if (other) return notify(`${other} is still being written. Wait for it, or stop it.`, "fault");
  const name = fileName(showing, extension, markOf());
  useExport.setState({ name });
  const file = await lab()
    .call("exportFile", showing, request)
    .finally(() => useExport.setState({}, true));
  for (const { message } of file?.warnings ?? []) notify(asSentence(message));
  if (file) download(name, file.content);
}

/** Downloads the view's columns as the command line would write them. */
export function exportTable(
  showing: Showing,
  options: Pick<TableOptions, "format" | "long" | "stats" | "separator"> = {},
): Promise<void> {
  return save(showing, options.format ?? "csv", { kind: "table", options: { ...options, title: getNet().name } });
}

/** Downloads the numbers that the figure shows. */
export async function exportNumbers(showing: Showing): Promise<void> {
  if (!workbench.registry.get("viewers", showing.viewer).summarises) return exportTable(showing);
  const name = fileName(showing, "csv", markOf());
  download(name, await lab().call("figureCsv", showing, { row: useRow.getState().row }), "text/csv");
}

/** For a document: on white paper and at one size, whatever the window's. */
function onPaper({ view }: Showing, layout?: FigureLayout): DrawOptions {
  const { name, views } = getNet();
  const title = view.options?.title || (views.length > 1 ? view.name : name);
  const mark = markOf();
  return { layout, options: { title: mark ? `(${mark}) ${String(title)}` : title } };
}

export async function exportImage(showing: Showing, format: ImageFormat, layout?: FigureLayout): Promise<void> {
  const how = { ...onPaper(showing, layout), row: useRow.getState().row };
  try {
    await save(showing, format, { kind: "image", format, how });
  } catch (error) {
    if (!isUsageError(error) || format === "pdf") throw error;
    // A plugin's viewer may use parts of SVG that only the page can draw.
    const { svg, width, height } = await lab().call("drawForExport", showing, how);
    download(fileName(showing, format, markOf()), await encodeImage({ svg, width, height }, format));
  }
}

export function exportMovie(showing: Showing, format: MovieFormat, layout?: FigureLayout): Promise<void> {
  return save(showing, format, { kind: "movie", format, how: onPaper(showing, layout) });
}
