import { createNet, type Diagnostic, type ReadResult, type SourceFile, type Span } from "@hypetri/core";
import { findBlocks, forEachLine } from "./blocks.ts";
import { Declarations } from "./declarations.ts";
import { mratioFunctions } from "./mratio.ts";
import { Reactions } from "./reactions.ts";

export function readNetwork({ name, text }: SourceFile): ReadResult {
  const ignored: Diagnostic[] = [];
  const blocks = findBlocks(text, ignored);
  const declarations = new Declarations(text, blocks);
  const reactions = new Reactions(declarations);
  forEachLine(text, blocks.reactions, (line) => reactions.add(line));
  const { constants, places, rules, observers, lines, translator } = declarations;
  const { transitions, arcs } = reactions;

  let reactionLines: Map<string, Span> | undefined;
  function findReactionLines(): Map<string, Span> {
    const found = new Map<string, Span>();
    forEachLine(text, blocks.reactions, (line) => found.set(transitions[found.size].id, line));
    for (const arc of arcs) found.set(arc.id, found.get(arc.transition) ?? blocks.reactions);
    return found;
  }

  return {
    net: createNet({
      name: name.replace(/^.*[\\/]/, "").replace(/\.\w*$/, "") || "network",
      settings: { semantics: "bio" },
      constants,
      places,
      transitions,
      arcs,
      functions: translator.needsMratio ? mratioFunctions() : [],
      rules,
      observers,
    }),
    diagnostics: [...ignored, ...translator.warnings],
    locate({ id }) {
      const line = lines.get(id) ?? (reactionLines ??= findReactionLines()).get(id);
      return line && { start: line.start, end: line.end };
    },
  };
}
