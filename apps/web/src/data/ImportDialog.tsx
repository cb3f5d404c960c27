import { counted } from "@hypetri/core";
import { type ColumnRole, type DataPart, planMeasurements, planTable, type Survey } from "@hypetri/lab/data";
import { type ReactNode, useState } from "react";
import { Button, Checkbox, DiagnosticList, Dialog, Select, Tabs } from "../controls/index.ts";
import { closeDialog } from "../state/dialogs.ts";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { attempt } from "../state/notices.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import "./data.css";
import { DataPicture } from "./DataPicture.tsx";
import { keepMeasurements, keepTable, type Purpose } from "./keep.ts";
import type { Origin } from "./origins.ts";
import { RoleSelect } from "./RoleSelect.tsx";
import { DayZero, TableForm } from "./table-fields.tsx";
import { type DataWorker, useDataWorker } from "./worker.ts";

const MOST_COLUMNS = 60;
const USES = [
  { value: "measurements", label: "Measurements" },
  { value: "table", label: "A table for formulas" },
] as const;
const EXPLANATIONS = {
  measurements: "They are drawn over the curves, and the model can be fitted to them.",
  table: "Rates, markings and other formulas can call it by its name.",
};

interface FirstRowsProps {
  readonly survey: Survey;
  readonly isUsed: (column: number) => boolean;
  readonly above?: (column: number) => ReactNode;
}

function FirstRows({ survey, isUsed, above }: FirstRowsProps): ReactNode {
  const row = (cell: (column: number) => ReactNode, Cell: "th" | "td", key?: number): ReactNode => (
    <tr key={key}>
      {survey.columns.slice(0, MOST_COLUMNS).map((_, column) => (
        <Cell key={column} className={isUsed(column) ? undefined : "unused"}>
          {cell(column)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <div className="first-rows" tabIndex={0} role="region" aria-label="The first rows">
      <table className="grid">
        <thead>
          {above && row(above, "td")}
          {row((column) => survey.columns[column].heading, "th")}
        </thead>
        <tbody>{survey.firstRows.map((cells, i) => row((column) => cells[column], "td", i))}</tbody>
      </table>
    </div>
  );
}

interface ImportProps {
  readonly origin: Origin;
  readonly purpose: Purpose;
}

interface ChoicesProps extends ImportProps {
  readonly worker: DataWorker;
  readonly survey: Survey;
}

function Choices({ origin, purpose, worker, survey }: ChoicesProps): ReactNode {
  const [table, setTable] = useState(() => planTable(getNet(), survey, purpose.table));
  const [measured, setMeasured] = useState(() => origin.plan ?? planMeasurements(getNet(), survey));
  const [use, setUse] = useState(
    purpose.use ?? (measured.roles.some(({ as }) => as === "values") ? "measurements" : "table"),
  );
  const [[isSound, setSound], [isKeeping, setKeeping]] = [useState(false), useState(false)];
  const { roles } = measured;
  const changeRole = (column: number, role: ColumnRole): void => {
    if (role.as !== "time") return setMeasured({ ...measured, roles: roles.with(column, role) });
    const others = roles.map((one): ColumnRole => (one.as === "time" ? { as: "nothing" } : one));
    setMeasured({ roles: others.with(column, role), from: survey.columns[column].since });
  };
  const keep = async (): Promise<void> => {
    setKeeping(true);
    await attempt(async () => {
      await (use === "table"
        ? keepTable(worker, origin, table, purpose)
        : keepMeasurements(worker, origin, measured, purpose));
      closeDialog();
    });
    setKeeping(false);
  };
  return (
    <>
      {!purpose.use && (
        <div className="row">
          <Tabs label="Use as" value={use} options={USES} onChange={setUse} />
          <p className="hint">{EXPLANATIONS[use]}</p>
        </div>
      )}
      {use === "table" ? (
        <>
          <TableForm plan={table} {...{ survey }} ownName={purpose.table?.name} onChange={setTable} />
          <FirstRows
            {...{ survey }}
            isUsed={(column) => table.kind === "matrix" || table.columns.includes(survey.columns[column].heading)}
          />
        </>
      ) : (
        <>
          <FirstRows
            {...{ survey }}
            isUsed={(column) => roles[column].as !== "nothing"}
            above={(column) => (
              <RoleSelect
                heading={survey.columns[column].heading}
                role={roles[column]}
                {...{ roles }}
                onChange={(role) => changeRole(column, role)}
              />
            )}
          />
          {measured.from !== undefined && (
            <div className="data-fields">
              <DayZero from={measured.from} onChange={(from) => setMeasured({ roles, from })} />
            </div>
          )}
        </>
      )}
      <DataPicture
        draw={(canvas) =>
          use === "table"
            ? worker.call("previewTable", getNet(), table, canvas)
            : worker.call("previewMeasurements", measured, canvas)
        }
        inputs={[use, measured, table.kind, table.columns, table.from]}
        onSound={setSound}
      />
      <footer>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button variant="primary" disabled={!isSound || isKeeping} onClick={() => void keep()}>
          {purpose.table || purpose.dataSet ? "Replace" : `Add ${use}`}
        </Button>
      </footer>
    </>
  );
}

/** Shows a data file, and asks what its columns are for. */
export function ImportDialog({ origin, purpose }: ImportProps): ReactNode {
  const worker = useDataWorker();
  const [part, setPart] = useState<DataPart>({ sheet: origin.sheet, headless: origin.headless });
  // A sheet that cannot be read must not take away the choice of another.
  const [sheets, setSheets] = useState<readonly string[]>([]);
  const { value: survey, error } = useAnswer(async () => {
    const found = await worker?.call("open", origin.name, origin.content, part, purpose.table?.columns);
    if (found) setSheets(found.sheets);
    return found;
  }, [worker, part]);
  const [model, what] = [useFile(({ name }) => name), origin.pasted ? "the pasted cells" : origin.name];
  const former = purpose.table ?? purpose.dataSet;
  const { sheet, headless } = survey ?? part;
  const isAsBefore = sheet === origin.sheet && headless === origin.headless;
  const cut =
    survey && survey.columns.length > MOST_COLUMNS
      ? `; the first ${MOST_COLUMNS} of ${survey.columns.length} columns`
      : "";
  return (
    <Dialog wide title={former ? `Data for ${former.name}` : `Add ${what} to ${model}`} onClose={closeDialog}>
      <div className="row data-part">
        <p className="grow muted">{survey ? counted(survey.rowCount, "row") + cut : error ? "" : `Reading ${what}…`}</p>
        {survey && (
          <Checkbox
            label="The first row names the columns"
            checked={!headless}
            onChange={(named) => setPart({ sheet, headless: !named })}
          />
        )}
        {sheets.length > 1 && (
          <Select label="Sheet" value={sheet ?? ""} options={sheets} onChange={(other) => setPart({ sheet: other })} />
        )}
      </div>
      {error !== undefined && <DiagnosticList diagnostics={diagnosticsOf(error)} jumps={false} />}
      {worker && survey && (
        <Choices
          {...{ purpose, worker, survey }}
          origin={{ ...origin, sheet, headless, plan: isAsBefore ? origin.plan : undefined }}
        />
      )}
    </Dialog>
  );
}
