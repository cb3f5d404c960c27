import { readAndl } from "@hypetri/io-formats/andl";
import * as editor from "../src/index.ts";
import { write } from "./nets.ts";

function reading(text) {
  const { net, diagnostics, locate } = readAndl({ name: "net.andl", text });
  const faults = diagnostics.filter(({ severity }) => severity === "fault").map(({ span }) => span.start);
  return { net, text, faults, locate: (ids) => ids.map((id) => locate({ id })?.start) };
}

/** A net's text in an editor. `type` makes all its replacements, each where its pattern matches, before the text is read. */
export function textOf(base) {
  const shown = reading(write(editor.withMainSets(base)));
  let [text, last] = [shown.text, { reading: shown }];
  // For each character of the text, where it stood in the last one that was followed.
  let origins = [...text].map((_, i) => i);
  const replace = ([pattern, by]) => {
    const matches = [...text.matchAll(new RegExp(pattern, "g"))];
    if (matches.length === 0) throw new Error(`no ${pattern} in ${text}`);
    for (const { index, 0: found } of matches.toReversed()) {
      const inserted = by.replaceAll("$&", found);
      text = text.slice(0, index) + inserted + text.slice(index + found.length);
      origins = origins.toSpliced(index, found.length, ...Array(inserted.length).fill(-1));
    }
  };
  function changes() {
    const found = [];
    let [from, length] = [0, 0];
    for (const origin of [...origins, last.reading.text.length]) {
      if (origin >= 0 && (origin > from || length > 0)) found.push({ from, to: origin, length });
      [from, length] = origin < 0 ? [from, length + 1] : [origin + 1, 0];
    }
    return found;
  }
  return {
    text: shown.text,
    type(...replacements) {
      replacements.forEach(replace);
      const edited = reading(text);
      const merged = editor.followText(base, shown, edited, { ...last, changes: changes() });
      if (merged.trail) [last, origins] = [{ reading: edited, trail: merged.trail }, [...text].map((_, i) => i)];
      return { ...merged, told: merged.remarks.map(({ message }) => message) };
    },
  };
}
