import {
  useContext,
  useEffect,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { notify } from "../state/notices.ts";
import { useFieldId } from "./Field.tsx";
import { KeepsFaults, nameOfField } from "./typing.ts";

interface TextInputProps extends Omit<ComponentProps<"input">, "value"> {
  readonly value: string;
  readonly onCommit: (text: string) => void;
  /** The accessible name, outside a `Field`. */
  readonly label?: string;
  /** What is wrong with a text. Such a text is marked, never committed, and never dropped without a notice. */
  readonly faultOf?: (text: string) => string | undefined;
}

/** Commits on Enter and on leaving; Escape goes back to `value`. */
export function TextInput({ value, onCommit, label, faultOf, className = "", ...rest }: TextInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const fault = draft === undefined ? undefined : faultOf?.(draft);
  // A click on the canvas can take the field away before it is left, and what was typed must still count.
  const pending = useRef<() => void>(undefined);
  const element = useRef<HTMLInputElement>(null);
  const keepsFaults = useContext(KeepsFaults);
  useEffect(() => {
    const name = element.current ? nameOfField(element.current) : "";
    const refuse = (): void => notify(`“${draft}” does not fit ${name}. ${fault}`, "fault");
    pending.current = draft === undefined || draft === value ? undefined : fault ? refuse : () => onCommit(draft);
    element.current?.setCustomValidity(fault ?? "");
  });
  // A slider, say, has given the field a new value.
  useEffect(() => void (document.activeElement !== element.current && setDraft(undefined)), [value]);
  const flush = (): void => {
    const commit = pending.current;
    pending.current = undefined;
    commit?.();
  };
  useEffect(() => flush, []);
  const commit = (): void => {
    if (fault && keepsFaults) return;
    flush();
    setDraft(undefined);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const saves = (event.ctrlKey || event.metaKey) && event.key === "s";
    if (event.key === "Enter" && fault) event.currentTarget.reportValidity();
    else if (event.key === "Enter" || saves) commit();
    else if (event.key === "Escape" && draft !== undefined) {
      event.preventDefault();
      setDraft(undefined);
    }
  };
  return (
    <input
      id={useFieldId(label)}
      ref={element}
      className={`input ${className}`}
      aria-label={label}
      aria-invalid={fault !== undefined}
      title={fault}
      autoComplete="off"
      spellCheck={false}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={onKeyDown}
      {...rest}
    />
  );
}

interface NumberInputProps {
  /** `undefined` is an empty field. */
  readonly value: number | undefined;
  readonly onCommit: (value: number | undefined) => void;
  readonly label?: string;
  readonly placeholder?: string;
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  readonly disabled?: boolean;
  /** What else is wrong with a number. */
  readonly check?: (value: number) => string | undefined;
}

export function NumberInput({ value, onCommit, min, max, integer, check, ...rest }: NumberInputProps): ReactNode {
  const faultOf = (text: string): string | undefined => {
    const number = Number(text);
    if (text.trim() === "") return undefined;
    if (!Number.isFinite(number)) return text.includes(",") ? "Write a decimal point." : "Enter a number.";
    if (integer && !Number.isInteger(number)) return "Enter a whole number.";
    if (min !== undefined && number < min) return `Enter at least ${min}.`;
    return max !== undefined && number > max ? `Enter at most ${max}.` : check?.(number);
  };
  return (
    <TextInput
      inputMode="decimal"
      value={value === undefined ? "" : String(value)}
      faultOf={faultOf}
      onCommit={(text) => onCommit(text.trim() === "" ? undefined : Number(text))}
      {...rest}
    />
  );
}

export type Choice<T> = T | { readonly value: T; readonly label: string };

interface SelectProps<T> {
  readonly value: T;
  readonly options: readonly Choice<T>[];
  readonly onChange: (value: T) => void;
  readonly label?: string;
  readonly disabled?: boolean;
}

export function Select<T extends string | number>({
  value,
  options,
  onChange,
  label,
  disabled,
}: SelectProps<T>): ReactNode {
  const choices = options.map((option) =>
    typeof option === "object" ? option : { value: option, label: String(option) },
  );
  // A model may name something that is not on offer; showing the first choice instead would misreport it.
  if (!choices.some((choice) => choice.value === value)) choices.unshift({ value, label: String(value) });
  return (
    <select
      id={useFieldId(label)}
      className="input"
      aria-label={label}
      disabled={disabled}
      value={value}
      onChange={(event) => onChange(choices[event.target.selectedIndex].value)}
    >
      {choices.map((choice, i) => (
        <option key={i} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly tooltip?: string;
  readonly disabled?: boolean;
}

export function Checkbox({ label, checked, onChange, tooltip, disabled }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox" title={tooltip}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}
