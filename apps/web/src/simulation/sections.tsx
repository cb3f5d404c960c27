import { DEFAULT_REFRESH } from "@hypetri/lab";
import type { ReactNode } from "react";
import { Checkbox, Field, NumberInput, Section } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { changeSetup, useSetup } from "../state/setup.ts";
import { useRun } from "./run.ts";
import { Setting, STORED, type StoredName } from "./Setting.tsx";

const EVEN_ROWS: readonly StoredName[] = ["start", "end", "points"];
const AT_THE_TOP: readonly StoredName[] = [...EVEN_ROWS, "runs"];
const OF_THE_SOLVER: readonly StoredName[] = ["solver", "rtol", "atol", "linearSolver"];
/** Whatever else the schema has. */
const OTHERS = STORED.filter((name) => ![...AT_THE_TOP, "times", "method", ...OF_THE_SOLVER].includes(name));

function fieldsOf(names: readonly StoredName[]): ReactNode {
  return names.map((name) => <Setting key={name} name={name} />);
}

export function TimeSection(): ReactNode {
  const listed = useNet().settings.times !== undefined;
  return (
    <>
      <div className="setting-grid">
        {AT_THE_TOP.map((name) => (
          <Setting key={name} name={name} disabled={listed && EVEN_ROWS.includes(name)} />
        ))}
      </div>
      <Section title="Rows at chosen times" folded={!listed}>
        <Setting name="times" />
      </Section>
    </>
  );
}

export function MethodSection(): ReactNode {
  const algorithm = useRun(({ report }) => report?.algorithm);
  return (
    <Section title="Method and seed" folded>
      <Setting name="method" />
      {algorithm && <p className="hint">The last run used {algorithm}.</p>}
      {fieldsOf(OTHERS)}
    </Section>
  );
}

export function SolverSection({ hint }: { readonly hint?: string }): ReactNode {
  return (
    <Section title="ODE solver" folded>
      {fieldsOf(OF_THE_SOLVER)}
      {hint && <p className="hint">{hint}</p>}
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
          onChange={(next) => changeSetup("Change what is recorded", { narrow: next })}
        />
      )}
    </Section>
  );
}
