import type { InputFile, StudyContribution } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";

const START_BYTES = 8192;

function startOf({ bytes }: InputFile): string {
  const mark = bytes[0] * 256 + bytes[1];
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes.subarray(0, START_BYTES));
}

/** See `Workbench.studyKindOf`. */
export function studyKindOf(registry: Registry, file: InputFile): StudyContribution | undefined {
  const [kinds, start, name] = [registry.all("studies"), startOf(file), file.name.toLowerCase()];
  return (
    kinds.find((kind) => kind.recognises(file, start)) ??
    kinds.find(({ extensions }) => extensions.some((extension) => name.endsWith(`.${extension}`)))
  );
}
