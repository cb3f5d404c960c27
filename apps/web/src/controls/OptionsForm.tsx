import type { Json, OptionSchema, Options, OptionsSchema } from "@hypetri/core";
import type { ReactNode } from "react";
import { Field } from "./Field.tsx";
import { Checkbox, NumberInput, Select, TextInput } from "./inputs.tsx";
import { NumberListInput } from "./NumberListInput.tsx";

/** `maxStep` reads "Max step". */
export function labelOf(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

interface OptionProps {
  readonly schema: OptionSchema;
  readonly value: Json | undefined;
  readonly onChange: (value: Json | undefined) => void;
}

function ListControl({ schema, value, onChange }: OptionProps): ReactNode {
  const shown = value ?? schema.default;
  const list: readonly Json[] = Array.isArray(shown) ? shown : [];
  const choices = schema.items?.enum;
  if (choices) {
    const toggle = (choice: Json, on: boolean): void =>
      onChange(choices.filter((other) => (other === choice ? on : list.includes(other))));
    return (
      <div>
        {choices.map((choice) => (
          <Checkbox
            key={choice}
            label={String(choice)}
            checked={list.includes(choice)}
            onChange={(on) => toggle(choice, on)}
          />
        ))}
      </div>
    );
  }
  if (schema.items?.type === "number" || schema.items?.type === "integer") {
    const { minimum, maximum, type } = schema.items;
    return (
      <NumberListInput
        value={list.map(Number)}
        min={minimum}
        max={maximum}
        faultOf={(all) => (type === "integer" && !all.every(Number.isInteger) ? "Enter whole numbers." : undefined)}
        onCommit={(numbers) => onChange(numbers.length > 0 ? numbers : undefined)}
      />
    );
  }
  const split = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);
  return <TextInput value={list.join(", ")} onCommit={(text) => onChange(text.trim() ? split(text) : undefined)} />;
}

function Control(props: OptionProps): ReactNode {
  const { schema, value, onChange } = props;
  const placeholder = schema.default === undefined ? schema.absent : String(schema.default);
  if (schema.type === "array") return <ListControl {...props} />;
  if (schema.enum) {
    return (
      <Select value={(value ?? schema.default ?? "") as string | number} options={schema.enum} onChange={onChange} />
    );
  }
  if (schema.type === "string") {
    return (
      <TextInput
        value={String(value ?? "")}
        placeholder={placeholder}
        onCommit={(text) => onChange(text || undefined)}
      />
    );
  }
  return (
    <NumberInput
      value={typeof value === "number" ? value : undefined}
      placeholder={placeholder}
      integer={schema.type === "integer"}
      min={schema.minimum ?? schema.exclusiveMinimum}
      max={schema.maximum}
      onCommit={onChange}
    />
  );
}

interface OptionsFormProps {
  readonly schema: OptionsSchema;
  readonly value: Options;
  readonly onChange: (value: Options) => void;
}

/** A field for each option of a plugin's contribution. An emptied field goes back to its default. */
export function OptionsForm({ schema, value, onChange }: OptionsFormProps): ReactNode {
  return Object.entries(schema.properties).map(([name, option]) => {
    const label = option.title ?? labelOf(name);
    const { [name]: current, ...others } = value;
    const change = (next: Json | undefined): void =>
      onChange(next === undefined ? others : { ...others, [name]: next });
    return option.type === "boolean" ? (
      <Checkbox
        key={name}
        label={label}
        tooltip={option.description}
        checked={(current ?? option.default) === true}
        onChange={change}
      />
    ) : (
      <Field key={name} label={label} tooltip={option.description}>
        <Control schema={option} value={current} onChange={change} />
      </Field>
    );
  });
}
