import type { Contribution, StoredSettings } from "@hypetri/core";
import { DEFAULT_REFRESH } from "@hypetri/lab";
import { DEFAULT_SETTINGS } from "@hypetri/standard";
import type { ReactNode } from "react";
import { Checkbox, Field, NumberInput, OptionsForm, Section, Select } from "../controls/index.ts";
import { editNet, useNet } from "../state/document.ts";
import { useSetup } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { useRun } from "./run.ts";

/** Stores settings with the model. One that is `undefined` goes back to its default. */
function changeSettings(change: StoredSettings): void {
  editNet("Change settings", (net) => {
    const entries = Object.entries({ ...net.settings, ...change }).filter(([, value]) => value !== undefined);
    return { ...net, settings: Object.fromEntries(entries) };
  });
}

interface NumberSettingProps {
  readonly name: "start" | "end" | "points" | "runs" | "seed" | "rtol" | "atol";
  readonly label: string;
  readonly tooltip: string;
  readonly min?: number;
  readonly integer?: boolean;
}

function NumberSetting({ name, label, tooltip, min = 0, integer }: NumberSettingProps): ReactNode {
  const value = useNet().settings[name];
  const usual = name === "seed" ? undefined : DEFAULT_SETTINGS[name];
  return (
    <Field label={label} tooltip={tooltip}>
      <NumberInput
        value={value ?? usual}
        placeholder="Random"
        min={min}
        integer={integer}
        onCommit={(next) => changeSettings({ [name]: next })}
      />
    </Field>
  );
}

interface ChoiceSettingProps {
  readonly name: "method" | "solver" | "linearSolver";
  readonly label: string;
  readonly among: readonly Contribution[];
}

/** A choice among the plugins' contributions, with the options of the chosen one. */
function ChoiceSetting({ name, label, among }: ChoiceSettingProps): ReactNode {
  const { settings } = useNet();
  const optionsName = `${name}Options` as const;
  const value = settings[name] ?? DEFAULT_SETTINGS[name];
  const chosen = among.find((one) => one.name === value);
  return (
    <>
      <Field label={label} hint={chosen?.description}>
        <Select
          value={value}
          options={among.map((one) => one.name)}
          onChange={(next) => changeSettings({ [name]: next, [optionsName]: undefined })}
        />
      </Field>
      {chosen?.options && (
        <OptionsForm
          schema={chosen.options}
          value={settings[optionsName] ?? {}}
          onChange={(options) =>
            changeSettings({ [optionsName]: Object.keys(options).length > 0 ? options : undefined })
          }
        />
      )}
    </>
  );
}

export function TimeSection(): ReactNode {
  return (
    <div className="setting-grid">
      <NumberSetting name="start" label="Start" tooltip="The first time that is recorded; a run always starts at 0" />
      <NumberSetting name="end" label="End" tooltip="The time at which a run ends" />
      <NumberSetting
        name="points"
        label="Points"
        tooltip="The number of intervals; there is one row more"
        min={1}
        integer
      />
      <NumberSetting name="runs" label="Runs" tooltip="The results are statistics across the runs" min={1} integer />
    </div>
  );
}

const SEMANTICS = {
  adaptive: "An empty continuous place passes on only what flows into it.",
  bio: "The equations are taken literally, with a warning of negative markings.",
};

export function MethodSection(): ReactNode {
  const { semantics = DEFAULT_SETTINGS.semantics } = useNet().settings;
  const algorithm = useRun(({ report }) => report?.algorithm);
  return (
    <Section title="Method and seed" folded>
      <ChoiceSetting name="method" label="Method" among={workbench.registry.all("strategies")} />
      {algorithm && <p className="hint">The last run used {algorithm}.</p>}
      <NumberSetting name="seed" label="Seed" tooltip="One seed always gives the same numbers" integer />
      <Field label="Semantics" hint={SEMANTICS[semantics]}>
        <Select
          value={semantics}
          options={["adaptive", "bio"]}
          onChange={(next) => changeSettings({ semantics: next })}
        />
      </Field>
    </Section>
  );
}

export function SolverSection(): ReactNode {
  return (
    <Section title="ODE solver" folded>
      <ChoiceSetting name="solver" label="Solver" among={workbench.registry.all("odeSolvers")} />
      <NumberSetting
        name="rtol"
        label="Relative tolerance"
        tooltip="The error allowed in a step, as a part of the marking"
      />
      <NumberSetting
        name="atol"
        label="Absolute tolerance"
        tooltip="The error allowed in a step, for markings near 0"
      />
      <ChoiceSetting name="linearSolver" label="Linear solver" among={workbench.registry.all("linearSolvers")} />
    </Section>
  );
}

export function PerformanceSection(): ReactNode {
  const { threads, live, refresh, narrow } = useSetup();
  const coloured = useNet().colours !== undefined;
  return (
    <Section title="Speed and memory" folded>
      <Field label="Threads" tooltip="The numbers do not depend on it">
        <NumberInput
          value={threads}
          placeholder="As many as pay off"
          min={1}
          max={navigator.hardwareConcurrency}
          integer
          onCommit={(next) => useSetup.setState({ threads: next })}
        />
      </Field>
      <Checkbox label="Draw while running" checked={live} onChange={(next) => useSetup.setState({ live: next })} />
      <Field label="Refresh (ms)" tooltip="The time between two drawings">
        <NumberInput
          value={refresh ?? DEFAULT_REFRESH}
          min={20}
          disabled={!live}
          onCommit={(next) => useSetup.setState({ refresh: next })}
        />
      </Field>
      {coloured && (
        <Checkbox
          label="Record only what the views show"
          tooltip="Saves memory in a large coloured net; showing other instances then takes a new run"
          checked={narrow}
          onChange={(next) => useSetup.setState({ narrow: next })}
        />
      )}
    </Section>
  );
}
