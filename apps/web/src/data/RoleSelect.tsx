import { type ColumnRole, measurableNames } from "@hypetri/lab/data";
import type { ReactNode } from "react";
import { useNet } from "../state/document.ts";

/** Of a longer list, a column gets its name from its heading. */
const MOST_OFFERED = 300;

interface RoleSelectProps {
  readonly heading: string;
  readonly role: ColumnRole;
  /** Those of all columns. */
  readonly roles: readonly ColumnRole[];
  readonly onChange: (role: ColumnRole) => void;
}

const valueOf = ({ as, name = "" }: ColumnRole): string => `${as} ${name}`.trim();

/** Chooses what a column of measurements is. */
export function RoleSelect({ heading, role, roles, onChange }: RoleSelectProps): ReactNode {
  const net = useNet();
  const constants = net.constants.map(({ name }) => name);
  const group = (
    label: string,
    as: ColumnRole["as"],
    names: readonly string[],
    say: (name: string) => string,
  ): ReactNode => {
    const offered = new Set([...names.slice(0, MOST_OFFERED), ...(role.as === as && role.name ? [role.name] : [])]);
    if (offered.size === 0) return undefined;
    return (
      <optgroup label={label}>
        {[...offered].map((name) => (
          <option key={name} value={valueOf({ as, name })}>
            {say(name)}
          </option>
        ))}
      </optgroup>
    );
  };
  const choose = (value: string): void => {
    const [as, ...name] = value.split(" ");
    onChange({ as: as as ColumnRole["as"], name: name.join(" ") || undefined });
  };
  const measured = roles.flatMap(({ as, name }) => (as === "values" && name) || []);
  const settable = [...constants, ...net.places.map(({ name }) => name)];
  return (
    <select
      className="input"
      aria-label={`Column ${heading} is`}
      value={valueOf(role)}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="nothing">left out</option>
      <option value="time">the time</option>
      {group("Measurements of", "values", measurableNames(net), (name) => name)}
      {group("Their standard deviations", "errors", measured, (name) => `error of ${name}`)}
      {group(
        "What differed between experiments",
        "condition",
        settable,
        (name) => `sets ${name}${constants.includes(name) ? "" : " at 0"}`,
      )}
    </select>
  );
}
