import type { CsvOptions } from "@hypetri/views/csv";
import { encodeImage, type ImageFormat } from "@hypetri/views/image";
import { download } from "../files/download.ts";
import { lab } from "../lab/lab.ts";
import type { Showing } from "../lab/results.ts";
import { getNet } from "../state/document.ts";
import { baseName } from "../state/file.ts";
import { notify } from "../state/notices.ts";
import { useRow } from "./row.ts";

const PATIENCE_MS = 1000;

function fileName({ view }: Showing, extension: string): string {
  return `${baseName()}-${view.name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;
}

/** Downloads the view's columns as the command line would write them. */
export async function exportTable(showing: Showing, options: Omit<CsvOptions, "columns"> = {}): Promise<void> {
  const name = fileName(showing, "csv");
  const timer = setTimeout(() => notify(`Writing ${name}. The download starts when it is ready.`), PATIENCE_MS);
  const table = await lab()
    .call("csv", showing.view, options)
    .finally(() => clearTimeout(timer));
  download(name, table, "text/csv");
}

/** Downloads the view as an image for a document: on white paper and at one size, whatever the window's. */
export async function exportImage(showing: Showing, format: ImageFormat): Promise<void> {
  const { name, views } = getNet();
  const title = showing.view.options?.title || (views.length > 1 ? showing.view.name : name);
  const how = { row: useRow.getState().row, options: { title } };
  const { svg, width, height } = await lab().call("drawForExport", showing, how);
  download(fileName(showing, format), await encodeImage({ svg, width, height }, format));
}
