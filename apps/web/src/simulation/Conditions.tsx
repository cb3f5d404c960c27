import type { Condition } from "@hypetri/core";
import { chosenSet } from "@hypetri/core/meaning";
import { setsOf } from "@hypetri/editor";
import { formulaOf, variablesOf, withAnotherCondition } from "@hypetri/lab";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton, NumberInput, Select, TextInput } from "../controls/index.ts";
import { changeSetup, useSetup, useTrial } from "../state/setup.ts";

function without<Value>(record: Readonly<Record<string, Value>>, name: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));
}

function ChangeRow(props: {
  readonly name: string;
  readonly onRemove: () => void;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className="value-row">
      <span className="truncate" title={props.name}>
        {props.name}
      </span>
      {props.children}
      <IconButton icon={X} label={`Leave ${props.name} as it is`} onClick={props.onRemove} />
    </div>
  );
}

interface ConditionFormProps {
  readonly condition: Condition;
  /** `undefined` removes it. */
  readonly onChange: (condition: Condition | undefined) => void;
}

function ConditionForm({ condition, onChange }: ConditionFormProps): ReactNode {
  const trial = useTrial();
  const { net, setup } = trial;
  const { name, set = {}, valueSets = {} } = condition;
  const change = (parts: Partial<Condition>): void => onChange({ ...condition, ...parts });
  const free = variablesOf(trial).filter(
    ({ draft }) => !Object.hasOwn(draft.spacing === "value sets" ? valueSets : set, draft.name),
  );
  const add = (label: string): void => {
    const { name: key = "", spacing } = free.find((one) => one.label === label)?.draft ?? {};
    if (spacing === "value sets") return change({ valueSets: { ...valueSets, [key]: chosenSet(net, key) } });
    const element = [...net.constants, ...net.places].find((one) => one.name === key);
    if (element) change({ set: { ...set, [key]: setup.overrides.get(key) ?? (Number(formulaOf(net, element)) || 0) } });
  };
  const nameFault = (text: string): string | undefined => {
    if (!text.trim()) return "Give the condition a name.";
    const taken = setup.conditions.some((other) => other !== condition && other.name === text.trim());
    return taken ? "Another condition has this name." : undefined;
  };
  return (
    <div className="scan-axis stack" role="group" aria-label={`Condition ${name}`}>
      <div className="row">
        <TextInput
          label="Condition"
          value={name}
          faultOf={nameFault}
          onCommit={(text) => change({ name: text.trim() })}
        />
        <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(undefined)} />
      </div>
      {Object.entries(set).map(([key, value]) => (
        <ChangeRow key={key} name={key} onRemove={() => change({ set: without(set, key) })}>
          <NumberInput
            label={`${key} in ${name}`}
            value={value}
            onCommit={(next) => change({ set: next === undefined ? without(set, key) : { ...set, [key]: next } })}
          />
        </ChangeRow>
      ))}
      {Object.entries(valueSets).map(([group, chosen]) => (
        <ChangeRow key={group} name={group} onRemove={() => change({ valueSets: without(valueSets, group) })}>
          <Select
            label={`${group} in ${name}`}
            value={chosen}
            options={setsOf(net, group).sets}
            onChange={(next) => change({ valueSets: { ...valueSets, [group]: next } })}
          />
        </ChangeRow>
      ))}
      {free.length > 0 && (
        <Select
          label="Change"
          value=""
          options={[{ value: "", label: "Change…" }, ...free.map(({ label }) => label)]}
          onChange={add}
        />
      )}
    </div>
  );
}

/** Named choices of values and value sets, each of which is simulated. */
export function Conditions(): ReactNode {
  const conditions = useSetup((setup) => setup.conditions);
  const store = (next: readonly Condition[]): void => changeSetup("Change the conditions", { conditions: next });
  return (
    <>
      {conditions.map((condition, i) => (
        <ConditionForm
          key={i}
          condition={condition}
          onChange={(next) => store(next ? conditions.with(i, next) : conditions.toSpliced(i, 1))}
        />
      ))}
      <Button icon={Plus} onClick={() => store(withAnotherCondition(conditions))}>
        Add a condition
      </Button>
    </>
  );
}
