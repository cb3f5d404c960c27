import type { ValueRange } from "@hypetri/core";
import { rangeAround } from "@hypetri/lab";
import type { ReactNode } from "react";
import { Button, Checkbox, Field, NumberInput, Select } from "../controls/index.ts";
import { asSentence } from "../state/notices.ts";
import { useTrial } from "../state/setup.ts";
import { ANALYSES } from "./choice.ts";
import { NameList } from "./NameList.tsx";

function Bounds({ range, onChange }: { readonly range: ValueRange; onChange(range: ValueRange): void }): ReactNode {
  const { name, from, to, log = false } = range;
  return (
    <div className="bounds row">
      <NumberInput
        label={`Lower bound of ${name}`}
        value={from}
        onCommit={(next = from) => onChange({ ...range, from: next, log: log && next > 0 })}
      />
      <span className="muted">to</span>
      <NumberInput
        label={`Upper bound of ${name}`}
        value={to}
        onCommit={(next = to) => onChange({ ...range, to: next })}
      />
      <Checkbox
        label="log"
        tooltip={`Takes ${name} on a logarithmic scale, which needs bounds above 0`}
        checked={log}
        disabled={from <= 0 && !log}
        onChange={(next) => onChange({ ...range, log: next })}
      />
    </div>
  );
}

interface RangesFieldProps {
  /** What the ranges are for. */
  readonly purpose?: string;
  /** Only the first range counts. */
  readonly single: boolean;
  readonly ranges: readonly ValueRange[];
  readonly onChange: (ranges: readonly ValueRange[]) => void;
}

/** The constants and initial markings to tick, each with its bounds. */
export function RangesField({ purpose, single, ranges, onChange }: RangesFieldProps): ReactNode {
  const trial = useTrial();
  const { constants, places } = trial.net;
  const names = [...constants.filter(({ type }) => type !== "bool"), ...places].map(({ name }) => name);
  const markings = new Set(places.map(({ name }) => name));
  const labelOf = (name: string): string => (markings.has(name) ? `${name} (marking)` : name);
  const boundsOf = (range: ValueRange | undefined): ReactNode =>
    range && <Bounds range={range} onChange={(next) => onChange(ranges.with(ranges.indexOf(range), next))} />;
  if (single) {
    const choices = names.map((name) => ({ value: name, label: labelOf(name) }));
    return (
      <div className="stack" role="group" aria-label="Ranges">
        <Field label="Vary">
          <Select
            value={ranges[0]?.name ?? ""}
            options={ranges[0] ? choices : [{ value: "", label: "Choose…" }, ...choices]}
            onChange={(name) => onChange([rangeAround(trial, name)])}
          />
        </Field>
        {boundsOf(ranges[0])}
      </div>
    );
  }
  const row = (name: string): ReactNode => {
    const range = ranges.find((one) => one.name === name);
    const toggle = (on: boolean): void =>
      onChange(on ? [...ranges, rangeAround(trial, name)] : ranges.filter((other) => other !== range));
    return (
      <div key={name}>
        <Checkbox label={labelOf(name)} checked={range !== undefined} onChange={toggle} />
        {boundsOf(range)}
      </div>
    );
  };
  const other = ranges.length === 0 && trial.net.setup?.analyses?.find((one) => one.ranges);
  const lender = other && ANALYSES.find(({ name }) => name === other.name);
  return (
    <div className="stack" role="group" aria-label="Ranges">
      <h4>Ranges</h4>
      {purpose && <p className="hint">{asSentence(purpose)}</p>}
      {other && lender && <Button onClick={() => onChange(other.ranges ?? [])}>As in “{lender.title}”</Button>}
      <NameList label="Ranges" names={names} chosen={ranges.map(({ name }) => name)} row={row} />
    </div>
  );
}
