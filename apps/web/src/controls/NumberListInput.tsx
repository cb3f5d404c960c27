import { readNumbers } from "@hypetri/lab";
import type { ReactNode } from "react";
import { TextInput } from "./inputs.tsx";

interface NumberListInputProps {
  readonly value: readonly number[];
  readonly onCommit: (value: number[]) => void;
  readonly placeholder?: string;
  readonly min?: number;
  readonly max?: number;
  /** What else is wrong with the numbers. */
  readonly faultOf?: (numbers: number[]) => string | undefined;
}

export function NumberListInput(props: NumberListInputProps): ReactNode {
  const { value, onCommit, placeholder, min = -Infinity, max = Infinity } = props;
  const faultOf = (text: string): string | undefined => {
    const read = readNumbers(text);
    if ("fault" in read) return read.fault;
    if (read.numbers.some((one) => one < min)) return `Enter numbers of at least ${min}.`;
    if (read.numbers.some((one) => one > max)) return `Enter numbers of at most ${max}.`;
    return props.faultOf?.(read.numbers);
  };
  const commit = (text: string): void => {
    const read = readNumbers(text);
    if ("numbers" in read) onCommit(read.numbers);
  };
  return <TextInput value={value.join(", ")} placeholder={placeholder} faultOf={faultOf} onCommit={commit} />;
}
