import type { Options, OptionSchema, View } from "@hypetri/core";
import { choosePattern } from "@hypetri/views";
import { Trash2 } from "lucide-react";
import { type ReactNode, useId } from "react";
import { Checkbox, Field, IconButton, OptionsForm, Section, Select, TextInput } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import type { Outline } from "@hypetri/lab";
import { useRun } from "../simulation/run.ts";
import { useNet } from "../state/document.ts";
import { useLatest } from "../workers/useLatest.ts";
import { CurveList } from "./CurveList.tsx";
import { removeView, saveView, useView, useViewer } from "./views.ts";

const MOST_SUGGESTIONS = 500;

const FOLDINGS = [
  { value: "unfolded", label: "Each colour" },
  { value: "folded", label: "Sum over colours" },
  { value: "both", label: "Both" },
] as const;

interface OptionFieldsProps {
  readonly options: readonly (readonly [string, OptionSchema])[];
  readonly value: Options;
  readonly result: Outline | undefined;
  readonly onChange: (value: Options) => void;
}

/** The usual fields, but for an option that names a column, which suggests them. */
function OptionFields({ options, value, result, onChange }: OptionFieldsProps): ReactNode {
  const [listId, net] = [useId(), useNet()];
  const namesColumn = options.some(([, { column }]) => column);
  const columns = useLatest(
    () => (result && namesColumn ? lab().call("columnNames", MOST_SUGGESTIONS) : []),
    [result, namesColumn],
  );
  return options.map(([name, option]) => {
    if (!option.column) {
      return (
        <OptionsForm
          key={name}
          schema={{ type: "object", properties: { [name]: option } }}
          value={value}
          onChange={onChange}
        />
      );
    }
    const names = new Set(
      [net.places, net.transitions, net.observers]
        .flat()
        .slice(0, MOST_SUGGESTIONS)
        .map((node) => node.name),
    );
    for (const column of columns ?? []) if (names.add(column).size > MOST_SUGGESTIONS) break;
    const { [name]: current, ...others } = value;
    return (
      <Field key={name} label={option.title ?? name} tooltip={option.description}>
        <TextInput
          value={String(current ?? "")}
          placeholder="Time"
          list={listId}
          onCommit={(text) => onChange(text ? { ...others, [name]: text } : others)}
        />
        <datalist id={listId}>
          {Array.from(names, (one) => (
            <option key={one} value={one} />
          ))}
        </datalist>
      </Field>
    );
  });
}

/** What the shown view draws, and how. */
export function ViewPanel(): ReactNode {
  const [net, view, result] = [
    useNet(),
    useView(),
    useRun((run) => (run.result?.times.length ? run.result : undefined)),
  ];
  const viewer = useViewer(
    view,
    useRun((run) => run.result),
  );
  const save = (next: View, merge?: string): void => saveView(next, viewer, merge);
  const properties = Object.entries(viewer.options?.properties ?? {});
  const groups = new Set(properties.map(([, { group }]) => group));
  const { pattern = "", invertPattern = false } = view;
  return (
    <div key={view.id}>
      <div className="view-name row">
        <Field label="Name">
          <TextInput
            value={view.name}
            faultOf={(text) => (text.trim() ? undefined : "Give the view a name.")}
            onCommit={(name) => save({ ...view, name: name.trim() })}
          />
        </Field>
        <IconButton
          icon={Trash2}
          label="Remove this view"
          disabled={net.views.length === 0}
          onClick={() => removeView(view)}
        />
      </div>
      <Section title="Nodes" folded={false}>
        <Field label="Show">
          <Select
            value={view.of}
            options={["places", "transitions", "observers"]}
            onChange={(of) => save(choosePattern({ ...view, of, curves: [] }, ""))}
          />
        </Field>
        {net.colours && view.of !== "observers" && (
          <Field label="Colours">
            <Select
              value={view.folding ?? "unfolded"}
              options={FOLDINGS}
              onChange={(folding) => save({ ...view, folding })}
            />
          </Field>
        )}
        <Field label="Pattern" tooltip="Shows the nodes in whose names this regular expression finds a match">
          <TextInput
            value={pattern}
            placeholder="Regular expression"
            onCommit={() => undefined}
            onChange={(event) => save(choosePattern(view, event.target.value, invertPattern), `pattern ${view.id}`)}
          />
        </Field>
        {pattern && (pattern !== "." || invertPattern) && (
          <Checkbox
            label="Show those that do not match"
            checked={invertPattern}
            onChange={(on) => save(choosePattern(view, pattern, on))}
          />
        )}
        <CurveList view={view} result={result} onChange={save} />
      </Section>
      {Array.from(groups, (group) => (
        <Section key={group ?? ""} title={group ?? viewer.title} folded={group !== undefined}>
          <OptionFields
            options={properties.filter(([, option]) => option.group === group)}
            value={view.options ?? {}}
            result={result}
            onChange={(options) => save({ ...view, options })}
          />
        </Section>
      ))}
    </div>
  );
}
