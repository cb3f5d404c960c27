import { EXPERIMENT_SCHEMA } from "@hypetri/core";
import { contendersOf, type Setup, withAnotherAxis, withAnotherCondition } from "@hypetri/lab";
import type { ReactNode } from "react";
import { Checkbox, Field, NumberListInput, Section, Select, Tabs, TextInput } from "../controls/index.ts";
import { saveViewOption, useView, useViewer } from "../results/views.ts";
import { changeSetup, useSetup, useTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { Conditions } from "./Conditions.tsx";
import { useRun } from "./run.ts";
import { ScanAxes } from "./ScanAxes.tsx";

const EXPERIMENTS = [
  { value: "simulate", label: "Off" },
  { value: "scan", label: "Scan" },
  { value: "conditions", label: "Conditions" },
  { value: "compare", label: "Compare" },
] as const;

const TITLES = {
  simulate: "Scan or compare",
  scan: "Scan",
  conditions: EXPERIMENT_SCHEMA.properties.conditions.title,
  compare: "Compare",
};

function Contenders(): ReactNode {
  const [own, rival] = contendersOf(workbench, useTrial());
  const methods = workbench.registry.all("strategies").map(({ name }) => name);
  return (
    <Field
      label={`${own} with`}
      hint="Runs each method at least 1,000 times, and tests whether their means and spreads differ beyond sampling error."
    >
      <Select
        value={rival}
        options={methods}
        onChange={(next) => changeSetup("Change the experiment", { rival: next })}
      />
    </Field>
  );
}

export function ExperimentSection(): ReactNode {
  const trial = useTrial();
  const { experiment, axes, conditions, scansConditions } = trial.setup;
  const choose = (next: Setup["experiment"]): void =>
    changeSetup("Change the experiment", {
      experiment: next,
      axes: next === "scan" && axes.length === 0 ? withAnotherAxis(trial) : axes,
      conditions:
        next === "conditions" && conditions.length === 0 ? withAnotherCondition([{ name: "Control" }]) : conditions,
    });
  return (
    <Section title={TITLES[experiment]} folded={experiment === "simulate"}>
      <Tabs label="Experiment" value={experiment} options={EXPERIMENTS} onChange={choose} />
      {experiment === "scan" && <ScanAxes />}
      {experiment === "scan" && conditions.length > 0 && (
        <Checkbox
          label="Under each condition"
          checked={scansConditions}
          onChange={(next) => changeSetup("Change the experiment", { scansConditions: next })}
        />
      )}
      {experiment === "conditions" && <Conditions />}
      {experiment === "compare" && <Contenders />}
    </Section>
  );
}

/** Its first two fields are options of the shown view, so they are saved with it. */
export function StatisticsSection(): ReactNode {
  const [view, { stopWhen }] = [useView(), useSetup()];
  const viewer = useViewer(
    view,
    useRun((run) => run.result),
  );
  const { levels, over } = view.options ?? {};
  return (
    <Section title="Distributions and stopping" folded>
      <Field label="Quantiles (%)" tooltip="The shown view draws bands between pairs of them">
        <NumberListInput
          value={Array.isArray(levels) ? levels : []}
          placeholder="e.g. 5, 25, 75, 95"
          min={0}
          max={100}
          onCommit={(next) => saveViewOption(view, viewer, "levels", next.length > 0 ? next : undefined)}
        />
      </Field>
      <Checkbox
        label="Histograms across runs"
        tooltip="As a histogram, the shown view then has the runs at any one time"
        checked={over === "runs"}
        onChange={(next) => saveViewOption(view, viewer, "over", next ? "runs" : undefined)}
      />
      <Field
        label={EXPERIMENT_SCHEMA.properties.stopWhen.title}
        tooltip={EXPERIMENT_SCHEMA.properties.stopWhen.description}
        hint={stopWhen && "A run ends when this first holds; its later rows repeat that marking."}
      >
        <TextInput
          value={stopWhen}
          placeholder="e.g. A >= 100"
          onCommit={(next) => changeSetup("Change the stop condition", { stopWhen: next })}
        />
      </Field>
    </Section>
  );
}
