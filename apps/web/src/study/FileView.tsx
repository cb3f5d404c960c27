import type { StudyFile, TableOutline } from "@hypetri/lab/study";
import { Download } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button, Tabs } from "../controls/index.ts";
import { GridView } from "../results/GridView.tsx";
import { PictureView } from "../results/PictureView.tsx";
import { useSize } from "../results/useSize.ts";
import { attempt, describeError } from "../state/notices.ts";
import { useTheme } from "../state/theme.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import { useLatest } from "../workers/useLatest.ts";
import { groupOf, imageOf, saveFile } from "./files.ts";
import { inWorker, type StudyWorker } from "./worker.ts";

const MOST_TEXT = 200_000;
const LOOKS = ["Curves", "Table"] as const;

/** How tables are shown, which holds from one to the next. */
export interface TableLook {
  readonly as: (typeof LOOKS)[number];
  readonly columns: string;
}

interface Props {
  readonly file: StudyFile;
  readonly look: TableLook;
  readonly onLook: (look: TableLook) => void;
}

function Frame({ file, tools, children }: Pick<Props, "file"> & { tools?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <header className="row">
        <h2 className="grow truncate" title={file.path}>
          {file.path}
        </h2>
        {tools}
        <Button icon={Download} onClick={() => void attempt(() => saveFile(file))}>
          Save
        </Button>
      </header>
      {children}
    </>
  );
}

/** As an image, in which nothing can run, and on the paper that the file has. */
function Image({ file }: Pick<Props, "file">): ReactNode {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = URL.createObjectURL(imageOf(file));
    setAddress(made);
    return () => URL.revokeObjectURL(made);
  }, [file]);
  return <div className="study-figure">{address && <img src={address} alt={file.path} />}</div>;
}

function Text({ content }: { readonly content: Blob }): ReactNode {
  const text = useLatest(() => content.slice(0, MOST_TEXT).text(), [content]) ?? "";
  if (/[\0\uFFFD]/.test(text.slice(0, -1)))
    return <p className="empty">This file is not shown here. Save it to open it.</p>;
  return (
    <pre className="study-text mono" tabIndex={0}>
      {text}
      {content.size > MOST_TEXT && "\n… Save the file to read the rest."}
    </pre>
  );
}

function Curves({ worker, columns }: { readonly worker: StudyWorker; readonly columns: string }): ReactNode {
  const [[ref, { width, height }], theme] = [useSize(), useTheme()];
  const drawn = useLatest(
    () => (width > 0 ? worker.call("drawTable", { width, height, theme }, columns).catch(describeError) : undefined),
    [worker, width, height, theme, columns],
  );
  return (
    <div className="figure-room" ref={ref}>
      {typeof drawn === "string" && <p className="empty">{drawn}</p>}
      {typeof drawn === "object" && <PictureView figure={drawn} readout={(x, y) => worker.call("readout", x, y)} />}
    </div>
  );
}

/** The table in a worker, which holds it for as long as it is shown. */
function useTable(
  path: string,
  content: Blob,
): ReturnType<typeof useAnswer<{ worker: StudyWorker; outline: TableOutline }>> {
  return useAnswer(
    (signal) =>
      new Promise((resolve, reject) => {
        const hold = async (worker: StudyWorker): Promise<void> => {
          resolve({ worker, outline: await worker.call("openTable", path, content) });
          await new Promise((end) => signal.addEventListener("abort", end));
        };
        inWorker(hold, signal).catch(reject);
      }),
    [content],
  );
}

function Table({ file, content, look, onLook }: Props & { readonly content: Blob }): ReactNode {
  const { value, error } = useTable(file.path, content);
  const showsCurves = value?.outline.hasCurves && look.as === "Curves";
  const tools = value?.outline.hasCurves && (
    <>
      {showsCurves && (
        <input
          className="input study-columns"
          aria-label="Columns that begin with"
          placeholder="Columns that begin with…"
          value={look.columns}
          onChange={({ target }) => onLook({ ...look, columns: target.value })}
        />
      )}
      <Tabs label="Show as" value={look.as} options={LOOKS} onChange={(as) => onLook({ ...look, as })} />
    </>
  );
  return (
    <Frame file={file} tools={tools}>
      {!value ? (
        <p className="empty">{error ? describeError(error) : "Reading…"}</p>
      ) : showsCurves ? (
        <Curves worker={value.worker} columns={look.columns} />
      ) : (
        <div className="figure-room">
          <GridView grid={value.outline} cells={(rows, columns) => value.worker.call("cells", rows, columns)} />
        </div>
      )}
    </Frame>
  );
}

/** One of a study's files under its name. */
export function FileView(props: Props): ReactNode {
  const { file } = props;
  const group = groupOf(file);
  if ("content" in file && group === "Tables") return <Table {...props} content={file.content} />;
  return (
    <Frame file={file}>
      {"content" in file && group !== "Figures" ? <Text content={file.content} /> : <Image file={file} />}
    </Frame>
  );
}
