import { counted, type DataSet, type Table, warning } from "@hypetri/core";
import { callKeys, keyNames, removeTable, updateTable } from "@hypetri/editor";
import { dataSetsOf } from "@hypetri/lab";
import { planMeasurements } from "@hypetri/lab/data";
import { Columns3, Crosshair, Download, FolderOpen, Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { ANALYSES, chooseAnalysis } from "../analyse/choice.ts";
import { Button, Checkbox, DiagnosticList, Field, IconButton, TextInput } from "../controls/index.ts";
import { download } from "../files/download.ts";
import { pickFile } from "../files/open.tsx";
import { GridView } from "../results/GridView.tsx";
import { editNet, getNet, useNet } from "../state/document.ts";
import { showWorkspace } from "../state/navigation.ts";
import { attempt } from "../state/notices.ts";
import { useProblems } from "../state/problems.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import { addDataFiles, importData } from "./add.tsx";
import { DataPicture } from "./DataPicture.tsx";
import { changeDataSet, type Purpose } from "./keep.ts";
import { type Origin, origins } from "./origins.ts";
import { pageOfDataSet, showTablePage } from "./pages.ts";
import { TableFields } from "./table-fields.tsx";
import { useDataWorker } from "./worker.ts";

/** The first analysis that takes measurements. */
const FITTING = ANALYSES.find(({ files }) => files);

export function chooseDataFile(purpose?: Purpose): void {
  pickFile((file) => addDataFiles([file], purpose));
}

export function AddDataPage(): ReactNode {
  return (
    <div className="empty add-data">
      <strong>Drop a CSV file or a workbook on the window, or paste cells</strong>
      <p>Measurements are drawn over the curves, and the model can be fitted to them.</p>
      <p>A table is a function, such as the temperature over time, that any formula can call.</p>
      <Button variant="primary" icon={FolderOpen} onClick={() => chooseDataFile()}>
        Choose a file…
      </Button>
    </div>
  );
}

interface HeaderProps {
  readonly name: string;
  readonly purpose: Purpose;
  /** The file with all its columns, if it is at hand. */
  readonly origin?: Origin;
  readonly onDelete: () => void;
  readonly children?: ReactNode;
}

function Header({ name, purpose, origin, onDelete, children }: HeaderProps): ReactNode {
  return (
    <header className="row">
      <h2 className="grow truncate">{`${purpose.table ? "Table" : "Measurements"}: ${name}`}</h2>
      {origin && (
        <Button icon={Columns3} onClick={() => void attempt(() => importData(origin, purpose))}>
          Columns…
        </Button>
      )}
      <Button icon={FolderOpen} onClick={() => chooseDataFile(purpose)}>
        Replace…
      </Button>
      {children}
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={onDelete} />
    </header>
  );
}

export function TablePage({ table }: { readonly table: Table }): ReactNode {
  const { id, name, kind, file, from, rows } = table;
  const worker = useDataWorker();
  const problems = useProblems(({ diagnostics }) => diagnostics).filter(({ subject }) => subject?.id === id);
  const headings = [...keyNames(table), table.columns.at(-1) ?? "value"];
  const grid = useMemo(() => ({ rows: rows?.values.length ?? 0, columns: headings.length }), [rows, table.columns]);
  const cells = (shown: readonly number[], columns: readonly number[]): string[][] => [
    columns.map((column) => headings[column]),
    ...shown.map((row) => columns.map((column) => String((rows?.keys[column] ?? rows?.values)?.[row]))),
  ];
  const allows = (other: Table["kind"]): boolean =>
    kind === "matrix" || typeof rows?.keys.at(-1)?.[0] === "string" ? other === kind : other !== "matrix";
  const source = `${counted(grid.rows, "row")}${file ? ` from ${file}` : ""}${from ? `, with dates as days since ${from}` : ""}`;
  return (
    <section className="data-page">
      <Header
        {...{ name }}
        purpose={{ use: "table", table }}
        origin={rows && origins.get(rows)}
        onDelete={() => editNet("Delete table", (net) => removeTable(net, id))}
      />
      <div className="data-fields">
        <TableFields
          {...{ table, allows }}
          ownName={name}
          onChange={(fields) => editNet("Edit table", (net) => updateTable(net, id, fields))}
        />
      </div>
      <p className="muted">
        {rows && `${source}. `}Call it in any formula, as in{" "}
        <code>{`${name}(${callKeys(getNet(), table).join(", ")})`}</code>.
      </p>
      {table.alternatives && <p className="muted">These are the rows of the value set Main. Others have their own.</p>}
      {problems.length > 0 && <DiagnosticList diagnostics={problems} jumps={false} />}
      {rows && (
        <>
          <DataPicture
            draw={(canvas) => worker?.call("drawTable", table, canvas).then((svg) => ({ svg, warnings: [] }))}
            inputs={[worker, rows, kind]}
          />
          <div className="data-rows">
            <GridView {...{ grid, cells }} label={`Rows of ${name}`} />
          </div>
        </>
      )}
    </section>
  );
}

function nameFault(text: string, own: string): string | undefined {
  if (!/^[^\\/]+$/.test(text)) return "Enter a name without slashes.";
  return text !== own && dataSetsOf(getNet()).some(({ name }) => name === text)
    ? "Other measurements have this name."
    : undefined;
}

export function MeasurementsPage({ dataSet }: { readonly dataSet: DataSet }): ReactNode {
  const { name, text, unused } = dataSet;
  const [net, worker] = [useNet(), useDataWorker()];
  const { value: survey, error } = useAnswer(
    async () => worker?.call("open", name, text, { headless: false }),
    [worker, text],
  );
  const plan = useMemo(() => survey && planMeasurements(net, survey), [survey]);
  const grid = useMemo(() => survey && { rows: survey.rowCount, columns: survey.columns.length }, [survey]);
  const strays = survey?.columns.filter((_, column) => plan?.roles[column].as === "nothing") ?? [];
  const hint = "Choose under Columns what it measures, or leave it out.";
  const problems = strays.map(({ heading }) => warning(`the net has nothing called "${heading}"`, { hint }));
  const rename = (next: string): void => {
    changeDataSet("Rename measurements", dataSet, { name: next });
    showTablePage(pageOfDataSet(next));
  };
  return (
    <section className="data-page">
      <Header
        {...{ name }}
        purpose={{ use: "measurements", dataSet }}
        origin={origins.get(dataSet) ?? { name, content: text, pasted: true }}
        onDelete={() => changeDataSet("Delete measurements", dataSet)}
      >
        {FITTING && (
          <Button icon={Crosshair} onClick={() => (chooseAnalysis(FITTING.name), showWorkspace("analyse"))}>
            {FITTING.title}
          </Button>
        )}
        <IconButton icon={Download} label={`Download ${name}`} onClick={() => download(name, text)} />
      </Header>
      <div className="data-fields">
        <Field label="Name">
          <TextInput
            value={name}
            faultOf={(typed) => nameFault(typed.trim(), name)}
            onCommit={(typed) => rename(typed.trim())}
          />
        </Field>
        <Checkbox
          label="Draw over the curves, and fit to them"
          checked={!unused}
          onChange={(used) => changeDataSet("Choose measurements", dataSet, { unused: !used })}
        />
      </div>
      {(error !== undefined || problems.length > 0) && (
        <DiagnosticList diagnostics={error ? diagnosticsOf(error) : problems} jumps={false} />
      )}
      {worker && plan && grid && (
        <>
          <DataPicture draw={(canvas) => worker.call("previewMeasurements", plan, canvas)} inputs={[plan]} />
          <div className="data-rows">
            <GridView
              {...{ grid }}
              cells={(rows, columns) => worker.call("cells", rows, columns)}
              label={`Rows of ${name}`}
            />
          </div>
        </>
      )}
    </section>
  );
}
