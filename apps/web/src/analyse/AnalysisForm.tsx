import type { AnalysisContribution, AnalysisMode, Net, Options, OptionSchema, StoredAnalysis } from "@hypetri/core";
import { fieldsOf, modeOf } from "@hypetri/lab";
import type { ReactNode } from "react";
import { labelOf, OptionsForm, Section } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { changeAnalysis, useStoredAnalysis } from "../state/setup.ts";
import { FilesField } from "./FilesField.tsx";
import { NamesField } from "./NameList.tsx";
import { RangesField } from "./RangesField.tsx";

type Fields = readonly (readonly [name: string, schema: OptionSchema])[];

function namesOf(...lists: readonly (readonly { readonly name: string }[])[]): string[] {
  return lists.flat().map(({ name }) => name);
}

function columnsOf({ places, rules, observers, transitions }: Net): string[] {
  return namesOf(places, rules, observers, transitions);
}

function groupOf({ group, path }: OptionSchema): string | undefined {
  return group ?? (path ? "Files to write" : undefined);
}

interface FieldsProps {
  readonly fields: Fields;
  readonly value: Options;
  readonly onChange: (value: Options) => void;
}

/** The usual fields, but for a list of the model's names, which are ticked. */
function OptionFields({ fields, value, onChange }: FieldsProps): ReactNode {
  const net = useNet();
  return fields.map(([name, option]) => {
    if (option.type !== "array" || !(option.value || option.column))
      return (
        <OptionsForm key={name} schema={{ type: "object", properties: { [name]: option } }} {...{ value, onChange }} />
      );
    const { [name]: chosen = [], ...others } = value;
    return (
      <NamesField
        key={name}
        label={option.title ?? labelOf(name)}
        absent={option.absent}
        hint={`${option.description}.`}
        names={option.value ? namesOf(net.constants, net.places) : columnsOf(net)}
        chosen={chosen as string[]}
        onChange={(next) => onChange(next.length > 0 ? { ...others, [name]: next } : others)}
      />
    );
  });
}

interface ModesProps {
  readonly modes: readonly AnalysisMode[];
  readonly chosen: AnalysisMode;
  readonly onChange: (name: string) => void;
}

function Modes({ modes, chosen, onChange }: ModesProps): ReactNode {
  return (
    <div role="radiogroup" aria-label="Question">
      {modes.map(({ name, title, description }) => (
        <label key={name} className="checkbox" title={description}>
          <input type="radio" name="question" checked={name === chosen.name} onChange={() => onChange(name)} />
          {title}
        </label>
      ))}
    </div>
  );
}

/** All that an analysis declares, as fields. */
export function AnalysisForm({ analysis }: { readonly analysis: AnalysisContribution }): ReactNode {
  const [net, form] = [useNet(), useStoredAnalysis(analysis.name)];
  const { options = {}, ranges = [], columns = [] } = form;
  const change = (parts: Partial<StoredAnalysis>): void => changeAnalysis(analysis.name, parts);
  const [mode, fields] = [modeOf(analysis, net), fieldsOf(analysis, net)];
  const groups = new Map<string | undefined, Fields>();
  for (const field of fields) groups.set(groupOf(field[1]), [...(groups.get(groupOf(field[1])) ?? []), field]);
  const fieldsIn = (group?: string): ReactNode => (
    <OptionFields fields={groups.get(group) ?? []} value={options} onChange={(next) => change({ options: next })} />
  );
  return (
    <>
      <div className="analysis-form stack">
        {mode && <Modes modes={analysis.modes ?? []} chosen={mode} onChange={(name) => change({ mode: name })} />}
        {analysis.files && <FilesField holds={analysis.files} analysis={analysis.name} />}
        {analysis.ranges && !form.files && (!mode || mode.ranges) && (
          <RangesField
            purpose={mode ? undefined : analysis.ranges}
            single={mode?.ranges === "one"}
            ranges={ranges}
            onChange={(next) => change({ ranges: next })}
          />
        )}
        {fieldsIn()}
        {mode?.columns && (
          <NamesField
            label="Report on"
            absent="All places"
            hint="The columns of the result. A transition stands for its rate."
            names={columnsOf(net)}
            chosen={columns}
            onChange={(next) => change({ columns: next })}
          />
        )}
      </div>
      {[...groups].map(
        ([group, own]) =>
          group && (
            <Section key={group} title={group} folded={!own.some(([name]) => Object.hasOwn(options, name))}>
              {fieldsIn(group)}
            </Section>
          ),
      )}
    </>
  );
}
