import {
  EXPERIMENT_SCHEMA,
  type Json,
  type Options,
  settingFault,
  type SettingSchema,
  type StoredSettings,
} from "@hypetri/core";
import type { ReactNode } from "react";
import { Field, NumberInput, NumberListInput, OptionsForm, Select, TextInput } from "../controls/index.ts";
import { editNet, useNet } from "../state/document.ts";
import { asSentence } from "../state/notices.ts";
import { workbench } from "../workbench.ts";

export type StoredName = keyof StoredSettings;

/** The settings that a model carries. The options of a choice belong to its field. */
export const STORED = Object.entries<SettingSchema>(EXPERIMENT_SCHEMA.properties).flatMap(([name, { stored, type }]) =>
  stored && type !== "object" ? [name as StoredName] : [],
);

/** Stores settings with the model. One that is `undefined` goes back to its default. */
function changeSettings(change: Readonly<Record<string, Json | undefined>>): void {
  editNet("Change settings", (net) => {
    const entries = Object.entries({ ...net.settings, ...change }).filter(([, value]) => value !== undefined);
    return { ...net, settings: Object.fromEntries(entries) };
  });
}

interface SettingProps {
  readonly name: StoredName;
  /** Another setting takes its place. */
  readonly disabled?: boolean;
}

/** A choice among the plugins' contributions, with the options of the chosen one. */
function Choice({ name, schema }: { readonly name: StoredName; readonly schema: SettingSchema }): ReactNode {
  const { settings } = useNet();
  const optionsName = `${name}Options` as StoredName;
  const among = schema.chooses ? workbench.registry.all(schema.chooses) : [];
  const value = String(settings[name] ?? schema.default);
  const chosen = among.find((one) => one.name === value);
  return (
    <>
      <Field label={schema.title} tooltip={schema.description} hint={chosen?.description}>
        <Select
          value={value}
          options={among.map((one) => one.name)}
          onChange={(next) => changeSettings({ [name]: next, [optionsName]: undefined })}
        />
      </Field>
      {chosen && "options" in chosen && chosen.options && (
        <OptionsForm
          schema={chosen.options}
          value={(settings[optionsName] ?? {}) as Options}
          onChange={(options) =>
            changeSettings({ [optionsName]: Object.keys(options).length > 0 ? options : undefined })
          }
        />
      )}
    </>
  );
}

function Control({ name, disabled, schema }: SettingProps & { readonly schema: SettingSchema }): ReactNode {
  const value = useNet().settings[name] ?? schema.default;
  const placeholder = schema.absent && asSentence(schema.absent).slice(0, -1);
  const commit = (next: Json | undefined): void => changeSettings({ [name]: next });
  const check = (next: Json): string | undefined => {
    const fault = settingFault(name, next);
    return fault && asSentence(fault.replace(`"${name}"`, "it"));
  };
  if (schema.enum) return <Select value={String(value)} options={schema.enum} onChange={commit} />;
  if (schema.type === "string")
    return (
      <TextInput value={String(value ?? "")} placeholder={placeholder} onCommit={(text) => commit(text || undefined)} />
    );
  if (schema.type !== "array")
    return <NumberInput value={value as number | undefined} onCommit={commit} {...{ placeholder, disabled, check }} />;
  return (
    <NumberListInput
      value={(value ?? []) as number[]}
      placeholder={placeholder}
      faultOf={(numbers) => (numbers.length > 0 ? check(numbers) : undefined)}
      onCommit={(numbers) => commit(numbers.length > 0 ? numbers : undefined)}
    />
  );
}

/** The field of a stored setting, as the experiment's schema describes it. */
export function Setting({ name, disabled }: SettingProps): ReactNode {
  const schema: SettingSchema = EXPERIMENT_SCHEMA.properties[name];
  if (schema.chooses) return <Choice name={name} schema={schema} />;
  return (
    <Field label={schema.title} tooltip={schema.description} hint={schema.enum && `${schema.description}.`}>
      <Control {...{ name, disabled, schema }} />
    </Field>
  );
}
