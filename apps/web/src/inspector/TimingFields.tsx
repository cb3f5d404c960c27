import type { TimingCase, Transition, TransitionKind } from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import { setValue, valueIn } from "@hypetri/editor";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../controls/index.ts";
import { FormulaField } from "../formula/FormulaField.tsx";
import { editNet, useNet } from "../state/document.ts";

export const TIMING_NAMES: Readonly<Record<TransitionKind, string>> = {
  stochastic: "Rate",
  continuous: "Rate",
  immediate: "Weight",
  deterministic: "Delay",
  scheduled: "Schedule",
};

const SCHEDULE = [
  ["value", "First"],
  ["every", "Every"],
  ["until", "Until"],
] as const;

interface TimingFieldsProps {
  readonly transition: Transition;
  readonly set: string;
  /** Ends each field's label, to tell the rows of a table apart. */
  readonly suffix?: string;
}

/** A transition's rate, weight, delay or schedule in one set; in a coloured net, with a condition for each case. */
export function TimingFields({ transition, set, suffix = "" }: TimingFieldsProps): ReactNode {
  const { id, kind } = transition;
  const name = TIMING_NAMES[kind];
  const coloured = useNet().colours !== undefined;
  const { value: cases, path, inherited } = valueIn(transition, "timing", set);
  const change = (next: readonly TimingCase[], merge?: string): void => {
    const emptied = set !== MAIN_SET && next.length === 1 && next[0].value === "" && kind !== "scheduled";
    editNet(`Edit ${name.toLowerCase()}`, (net) => setValue(net, id, "timing", emptied ? [] : next, set), merge);
  };
  const formula = (index: number, part: keyof TimingCase, label: string): ReactNode => {
    const { [part]: text = "", ...others } = cases[index];
    const edited = (next: string): TimingCase =>
      (part === "when" && next === "" ? others : { ...others, [part]: next }) as TimingCase;
    return (
      <FormulaField
        id={id}
        path={inherited ? "" : `${path}.${index}.${part}`}
        role={part === "when" ? "predicate" : name === "Rate" ? "rate" : "time"}
        label={`${label}${index > 0 ? ` ${index + 1}` : ""}${suffix}`}
        value={inherited ? "" : text}
        placeholder={inherited && text ? text : part === "when" ? "true" : undefined}
        onChange={(next) => change(cases.with(index, edited(next)), `${id} ${set} ${index} ${part}`)}
      />
    );
  };
  const conditional = cases.length > 1 || cases.some(({ when }) => when !== undefined);
  return (
    <div className="timing">
      {cases.map((_, i) => (
        <div key={i} className="case">
          {conditional && (
            <div className="part">
              <span>If</span>
              {formula(i, "when", "Condition")}
              {cases.length > 1 && (
                <IconButton icon={X} label="Remove the case" onClick={() => change(cases.toSpliced(i, 1))} />
              )}
            </div>
          )}
          {kind === "scheduled"
            ? SCHEDULE.map(([part, label]) => (
                <div key={part} className="part">
                  <span>{label}</span>
                  {formula(i, part, label)}
                </div>
              ))
            : formula(i, "value", name)}
        </div>
      ))}
      {(coloured || cases.length === 0) && (
        <Button
          variant="quiet"
          className="small"
          icon={Plus}
          onClick={() => change([...cases, cases.at(-1) ?? { value: "1" }])}
        >
          Add a case
        </Button>
      )}
    </div>
  );
}
