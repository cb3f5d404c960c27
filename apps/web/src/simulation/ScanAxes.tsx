import { isUsageError, type Net } from "@hypetri/core";
import { type AxisDraft, axisValues, type Variable, variablesOf, withAnotherAxis } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Field, IconButton, NumberInput, NumberListInput, Select } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { describeError } from "../state/notices.ts";
import { changeSetup, useTrial } from "../state/setup.ts";

const MOST_NAMED = 8;

/** The values that a range comes to, or why it has none. */
function spell(net: Net, draft: AxisDraft): string {
  try {
    const { values } = axisValues(net, draft);
    const words = (some: typeof values): string => some.map((value) => formatNumber(Number(value))).join(" · ");
    if (values.length <= MOST_NAMED) return words(values);
    return `${words(values.slice(0, MOST_NAMED / 2))} … ${words(values.slice(-1))} (${values.length} values)`;
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return describeError(error);
  }
}

interface AxisFormProps {
  readonly axis: AxisDraft;
  readonly variables: readonly Variable[];
  /** `undefined` removes it. */
  readonly onChange: (axis: AxisDraft | undefined) => void;
}

function AxisForm({ axis, variables, onChange }: AxisFormProps): ReactNode {
  const net = useNet();
  const { name, spacing, from, to, count, list } = axis;
  const change = (parts: Partial<AxisDraft>): void => onChange({ ...axis, ...parts });
  const isGroup = spacing === "value sets";
  const chosen = variables.find(({ draft }) => draft.name === name && (draft.spacing === "value sets") === isGroup);
  return (
    <div className="scan-axis stack" role="group" aria-label={`Axis of ${name}`}>
      <div className="row">
        <Select
          label="Vary"
          value={chosen?.label ?? name}
          options={variables.map(({ label }) => label)}
          onChange={(next) => onChange(variables.find(({ label }) => label === next)?.draft ?? axis)}
        />
        {!isGroup && (
          <Select
            label="Spacing"
            value={spacing}
            options={["linear", "logarithmic", "list"]}
            onChange={(next) => change({ spacing: next })}
          />
        )}
        <IconButton icon={X} label={`Do not vary ${name}`} onClick={() => onChange(undefined)} />
      </div>
      {spacing === "list" && (
        <Field label="Values">
          <NumberListInput value={list} placeholder="e.g. 1, 2, 5" onCommit={(next) => change({ list: next })} />
        </Field>
      )}
      {!isGroup && spacing !== "list" && (
        <div className="setting-grid">
          <Field label="From">
            <NumberInput value={from} onCommit={(next = from) => change({ from: next })} />
          </Field>
          <Field label="To">
            <NumberInput value={to} onCommit={(next = to) => change({ to: next })} />
          </Field>
          <Field label="Values">
            <NumberInput value={count} min={2} integer onCommit={(next = count) => change({ count: next })} />
          </Field>
        </div>
      )}
      {!isGroup && spacing !== "list" && <p className="hint">{spell(net, axis)}</p>}
    </div>
  );
}

export function ScanAxes(): ReactNode {
  const trial = useTrial();
  const { axes } = trial.setup;
  const variables = variablesOf(trial);
  return (
    <>
      {axes.map((axis, i) => (
        <AxisForm
          key={i}
          axis={axis}
          variables={variables}
          onChange={(next) =>
            changeSetup("Change the scan", { axes: next ? axes.with(i, next) : axes.toSpliced(i, 1) })
          }
        />
      ))}
      <Button
        icon={Plus}
        disabled={axes.length >= variables.length}
        onClick={() => changeSetup("Change the scan", { axes: withAnotherAxis(trial) })}
      >
        Vary another
      </Button>
    </>
  );
}
