import { UsageError, fault, type FormatContribution, type Net, type Options, type WriteResult } from "@hypetri/core";
import { IMAGE_FORMATS } from "@hypetri/views/image";
import { CircleCheck } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, Checkbox, DiagnosticList, Dialog, Field, OptionsForm, Select, TextInput } from "../controls/index.ts";
import { closeDialog } from "../state/dialogs.ts";
import { useNet } from "../state/document.ts";
import { baseName, type FileState, useFile } from "../state/file.ts";
import { attempt, notify } from "../state/notices.ts";
import { useSourceText } from "../state/source-text.ts";
import { inWorker } from "../study/worker.ts";
import { workbench } from "../workbench.ts";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import { download } from "./download.ts";
import { readBack } from "./read-back.ts";
import { pickers, writeTarget } from "./targets.ts";

/** In nodes and arcs. */
const MOST_RASTERISED = 5000;
const CLASSES = ["as drawn", "hybrid", "stochastic", "continuous", "coloured"] as const;

interface Choices {
  readonly format: FormatContribution;
  /** Until the user picks one, it follows the net that is written. */
  readonly extension?: string;
  readonly options: Options;
  readonly netClass: (typeof CLASSES)[number];
  readonly unfold: boolean;
}

async function write(
  drawn: Net,
  { format, extension: picked, options, netClass, unfold }: Choices,
  signal: AbortSignal,
): Promise<WriteResult & { readonly extension: string }> {
  const flat = unfold ? await ask("unfold", [drawn], signal) : { net: drawn, warnings: [] };
  const { net, changes } =
    netClass === "as drawn" ? { net: flat.net, changes: [] } : await ask("convertClass", [flat.net, netClass], signal);
  const extension = picked ?? format.extensionFor?.(net) ?? format.extensions[0];
  const how = { format: format.name, fileName: `${net.name}.${extension}`, options };
  // Only the page can rasterise a drawing.
  const onPage = extension !== "svg" && IMAGE_FORMATS.some((image) => image === extension);
  if (onPage && net.places.length + net.transitions.length + net.arcs.length > MOST_RASTERISED) {
    const hint = `Export it as SVG, or run "hypetri convert MODEL net.${extension}".`;
    throw new UsageError(`a net this large would stop the page while it is drawn as ${extension.toUpperCase()}`, hint);
  }
  const { content, files, losses } = await (onPage
    ? workbench.write(net, how)
    : ask("writeWithFiles", [net, how], signal));
  return { content, files, extension, losses: [...flat.warnings, ...changes, ...losses] };
}

/** In one file, since a browser renames a download whose name is taken, and the text would then read the older data. */
async function downloadTogether(
  fileName: string,
  zipName: string,
  { content, files = [] }: WriteResult,
): Promise<void> {
  const entries = [{ name: fileName, content }, ...files].map((file) => ({
    path: file.name,
    content: new Blob([file.content as BlobPart]),
  }));
  download(zipName, await inWorker((worker) => worker.call("zip", entries)), "application/zip");
}

/** Writes through the browser's picker where there is one, or else as a download. */
async function writePicked(fileName: string, { content }: WriteResult): Promise<Pick<FileState, "name" | "target">> {
  const handle = await pickers.showSaveFilePicker?.({ suggestedName: fileName });
  if (!handle) download(fileName, content);
  return {
    name: handle?.name ?? fileName,
    target: handle && (await writeTarget({ type: "handle", handle, version: "" }, content)),
  };
}

/** Makes the written file the open one. */
function adopt(
  net: Net,
  format: string,
  { name, target }: Pick<FileState, "name" | "target">,
  { content, losses }: WriteResult,
): void {
  const saved = { net, text: useSourceText.getState().source?.text };
  useFile.setState({
    name,
    format,
    target,
    saved,
    acceptedLosses: losses.map(({ message }) => message),
  });
  void readBack(net, format, content);
}

function Outcome({ result, error }: { readonly result?: WriteResult; readonly error: unknown }): ReactNode {
  if (error) return <DiagnosticList jumps={false} diagnostics={diagnosticsOf(error)} />;
  if (!result) return <p className="diagnostic muted">Writing…</p>;
  if (result.losses.length > 0) return <DiagnosticList jumps={false} diagnostics={result.losses} />;
  return (
    <p className="diagnostic success">
      <CircleCheck aria-hidden /> This format keeps everything.
    </p>
  );
}

/** Saving offers the formats that can be opened again; exporting offers all, and conversions. */
export function ExportDialog({ purpose }: { readonly purpose: "save" | "export" }): ReactNode {
  const net = useNet();
  const unreadable = useSourceText(({ source }) => source?.status === "unreadable");
  const formats = workbench.registry
    .all("formats")
    .filter(({ writes, recognises }) => writes && (recognises || purpose === "export"));
  const choicesFor = (format: FormatContribution): Partial<Choices> => ({ format, extension: undefined, options: {} });
  const native = workbench.formatToWrite({ format: "hypetri.json" });
  const [choices, setChoices] = useState<Choices>({ format: native, options: {}, netClass: "as drawn", unfold: false });
  const [stem, setStem] = useState(baseName);
  const change = (fields: Partial<Choices>): void => setChoices({ ...choices, ...fields });
  const { format, options } = choices;
  const { value: result, error } = useAnswer((signal) => write(net, choices, signal), [net, choices]);
  const extension = choices.extension ?? result?.extension ?? format.extensionFor?.(net) ?? format.extensions[0];
  const zipName = result?.files?.length ? `${stem}.zip` : undefined;

  const finish = async (): Promise<void> => {
    if (!result) return;
    const name = `${stem}.${extension}`;
    let file: Pick<FileState, "name" | "target"> = { name };
    if (zipName) await downloadTogether(name, zipName, result);
    else if (purpose === "save") file = await writePicked(name, result);
    else download(name, result.content);
    if (purpose === "save") {
      adopt(net, format.name, file, result);
      notify(`Saved ${zipName ?? file.name}.`);
    }
    closeDialog();
  };
  const footer = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button variant="primary" disabled={!result} onClick={() => attempt(finish)}>
        {purpose === "save" ? "Save" : "Export"}
      </Button>
    </>
  );
  return (
    <Dialog title={purpose === "save" ? "Save as" : "Export the model"} footer={footer} onClose={closeDialog}>
      <Field label="Format">
        <Select
          value={format.name}
          options={formats.map(({ name, description }) => ({ value: name, label: description }))}
          onChange={(name) => change(choicesFor(workbench.registry.get("formats", name)))}
        />
      </Field>
      <Field label="File name">
        <div className="row file-name">
          <TextInput value={stem} onCommit={(text) => setStem(text.trim() || stem)} />
          <Select
            label="Extension"
            value={extension}
            options={format.extensions.map((value) => ({ value, label: `.${value}` }))}
            onChange={(next) => change({ extension: next })}
          />
        </div>
      </Field>
      {purpose === "export" && (
        <Field label="Net class">
          <Select value={choices.netClass} options={CLASSES} onChange={(netClass) => change({ netClass })} />
        </Field>
      )}
      {purpose === "export" && net.colours && (
        <Checkbox label="Unfold the colours" checked={choices.unfold} onChange={(unfold) => change({ unfold })} />
      )}
      {format.options && (
        <OptionsForm schema={format.options} value={options} onChange={(next) => change({ options: next })} />
      )}
      <section className="losses" aria-label="What the file loses" aria-live="polite">
        {unreadable && (
          <DiagnosticList
            diagnostics={[fault("the text has faults, so this file holds only what could last be read")]}
          />
        )}
        <Outcome result={result} error={error} />
        {zipName && (
          <p className="diagnostic muted">
            The data go into files of their own, so all is packed as {zipName}. Unpack it, and open them together.
          </p>
        )}
      </section>
    </Dialog>
  );
}
