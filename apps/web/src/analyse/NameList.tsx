import { type ReactNode, useState } from "react";
import { Checkbox } from "../controls/index.ts";

/** A longer list gets a filter, and shows what passes it up to `MOST_ROWS`. */
const SHORT_LIST = 10;
const MOST_ROWS = 60;

interface NameListProps {
  readonly label: string;
  readonly names: readonly string[];
  /** These stay in the list whatever the filter, and also when the model has lost them. */
  readonly chosen: readonly string[];
  readonly row: (name: string) => ReactNode;
}

/** A row for each of the model's names. */
export function NameList({ label, names, chosen, row }: NameListProps): ReactNode {
  const [filter, setFilter] = useState("");
  const passing = names.filter((name) => name.toLowerCase().includes(filter.toLowerCase()));
  const shown = new Set([...passing.slice(0, MOST_ROWS), ...chosen]);
  return (
    <>
      {names.length > SHORT_LIST && (
        <input
          className="input"
          type="search"
          aria-label={`Filter: ${label}`}
          placeholder="Filter"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <div className="name-list">{[...shown].map(row)}</div>
      {passing.length > MOST_ROWS && <p className="hint">Filter to see the other {passing.length - MOST_ROWS}.</p>}
    </>
  );
}

interface NamesFieldProps extends Omit<NameListProps, "row"> {
  readonly hint: string;
  /** What it means when none is ticked. */
  readonly absent?: string;
  readonly onChange: (chosen: string[]) => void;
}

/** Names to tick, folded into one line. */
export function NamesField({ hint, absent, onChange, ...list }: NamesFieldProps): ReactNode {
  const { label, chosen } = list;
  const row = (name: string): ReactNode => (
    <Checkbox
      key={name}
      label={name}
      checked={chosen.includes(name)}
      onChange={(on) => onChange(on ? [...chosen, name] : chosen.filter((other) => other !== name))}
    />
  );
  return (
    <details className="names-field" aria-label={label}>
      <summary className="field">
        <span className="muted">{label}</span>
        <span className="input truncate">{chosen.join(", ") || <span className="muted">{absent}</span>}</span>
      </summary>
      <div className="stack">
        <p className="hint">{hint}</p>
        <NameList {...list} row={row} />
      </div>
    </details>
  );
}
