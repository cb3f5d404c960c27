import type { Table } from "@hypetri/core";
import { tableNameFault, tableNameFor } from "@hypetri/editor";
import { type Survey, type TablePlan, withDayZero } from "@hypetri/lab/data";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Field, IconButton, NumberInput, Select, TextInput } from "../controls/index.ts";
import { getNet } from "../state/document.ts";
import { workbench } from "../workbench.ts";

const KINDS: readonly { readonly value: Table["kind"]; readonly label: string }[] = [
  { value: "linear", label: "Straight lines" },
  { value: "steps", label: "Steps" },
  { value: "spline", label: "A smooth curve" },
  { value: "lookup", label: "Exact keys only" },
  { value: "matrix", label: "A matrix" },
];

interface TableFieldsProps {
  readonly table: TablePlan;
  /** The name that it has in the net. */
  readonly ownName?: string;
  readonly allows?: (kind: Table["kind"]) => boolean;
  readonly onChange: (fields: Partial<TablePlan>) => void;
}

/** What can be changed of a table without its file. */
export function TableFields({ table, ownName, allows = () => true, onChange }: TableFieldsProps): ReactNode {
  const faultOf = (text: string): string | undefined =>
    text.trim() === ownName ? undefined : tableNameFault(getNet(), text.trim(), workbench.registry.all("ratePatterns"));
  // A curve over one key has a value everywhere.
  const canMiss = table.kind === "lookup" || table.columns.length !== 2 || table.otherwise !== undefined;
  return (
    <>
      <Field label="Name">
        <TextInput value={table.name} faultOf={faultOf} onCommit={(text) => onChange({ name: text.trim() })} />
      </Field>
      <Field label="Read as" tooltip="What the table gives between the rows of its last key">
        <Select
          value={table.kind}
          options={KINDS.filter(({ value }) => allows(value))}
          onChange={(kind) => onChange({ kind })}
        />
      </Field>
      {canMiss && (
        <Field label="Missing keys" tooltip="The value for keys that no row has">
          <NumberInput
            value={table.otherwise}
            placeholder="are a fault"
            onCommit={(otherwise) => onChange({ otherwise })}
          />
        </Field>
      )}
    </>
  );
}

export function DayZero({
  from,
  onChange,
}: {
  readonly from?: string;
  readonly onChange: (from: string) => void;
}): ReactNode {
  const faultOf = (text: string): string | undefined =>
    /^\d{4}-\d\d-\d\d/.test(text) ? undefined : "Write it as in 2020-03-01.";
  if (from === undefined) return undefined;
  return (
    <Field label="Day 0" tooltip="Dates count as days since this one">
      <TextInput value={from} faultOf={faultOf} onCommit={onChange} />
    </Field>
  );
}

interface TableFormProps extends Pick<TableFieldsProps, "ownName"> {
  readonly plan: TablePlan;
  readonly survey: Survey;
  readonly onChange: (plan: TablePlan) => void;
}

export function TableForm({ plan, survey, ownName, onChange }: TableFormProps): ReactNode {
  const headings = survey.columns.map(({ heading }) => heading);
  const options = headings.map((value) => ({ value, label: value || "(no name)" }));
  const { columns } = plan;
  const change = (fields: Partial<TablePlan>): void => {
    const next = { ...plan, ...fields };
    // A name that came from a column follows the choice of another.
    const [was, is] = [plan, next].map((one) => tableNameFor(getNet(), one.columns.at(-1) ?? ""));
    if (!ownName && !fields.name && fields.columns && plan.name === was) next.name = is;
    const usual = next.columns.length > 0 ? next.columns : [headings[0], headings[headings.length - 1]];
    onChange(withDayZero({ ...next, columns: next.kind === "matrix" ? [] : usual }, survey));
  };
  const choice = (at: number): ReactNode => (
    <Select
      value={columns[at]}
      {...{ options }}
      onChange={(heading) => change({ columns: columns.with(at, heading) })}
    />
  );
  const spare = headings.find((heading) => !columns.includes(heading));
  const keys = columns.slice(0, -1);
  return (
    <div className="data-fields">
      <TableFields table={plan} {...{ ownName }} onChange={change} />
      {keys.map((_, at) => (
        <Field key={at} label={keys.length > 1 ? `Key ${at + 1}` : "Key"}>
          <div className="row">
            {choice(at)}
            {keys.length > 1 && (
              <IconButton
                icon={X}
                label={`Remove key ${at + 1}`}
                onClick={() => change({ columns: columns.toSpliced(at, 1) })}
              />
            )}
            {at === 0 && spare !== undefined && (
              <IconButton
                icon={Plus}
                label="Add a key before this"
                onClick={() => change({ columns: [spare, ...columns] })}
              />
            )}
          </div>
        </Field>
      ))}
      {columns.length > 0 && <Field label="Values">{choice(columns.length - 1)}</Field>}
      <DayZero from={plan.from} onChange={(from) => change({ from })} />
    </div>
  );
}
