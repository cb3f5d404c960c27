import { warning, type Diagnostic, type Net, type Options, type WriteContext, type WriteResult } from "@hypetri/core";
import { drawPage, layOut, pagesOf } from "@hypetri/views/drawing";
import { latexDocument, textArea } from "../latex/document.ts";
import { escapeText } from "../latex/escape.ts";
import { equationsInLatex } from "../ode/latex.ts";
import { DEFAULT_SECTIONS, SECTIONS, type Section } from "../options.ts";
import { TABLE_SECTIONS } from "./sections.ts";
import { tikzPicture } from "./tikz.ts";

/** More nodes and arcs on one page cannot be read on paper, and outgrow TeX's memory. */
const MOST_DRAWN = 3000;

async function drawings(original: Net, options: Options, losses: Diagnostic[]): Promise<string[]> {
  const tooLarge = (name: string): string[] => {
    losses.push(
      warning(`the drawing of "${name}" is left out: it has more than ${MOST_DRAWN} nodes and arcs`, {
        code: "write/left-out",
      }),
    );
    return [];
  };
  const { places, transitions, arcs, coarseNodes } = original;
  if (places.length + transitions.length + arcs.length > MOST_DRAWN * (1 + coarseNodes.length))
    return tooLarge(original.name);
  const net = await layOut(original);
  return pagesOf(net).flatMap(({ id, name }) => {
    const drawing = drawPage(net, id);
    if (drawing.nodes.length + drawing.arcs.length > MOST_DRAWN) return tooLarge(name);
    if (drawing.nodes.length === 0) return [];
    return (id === undefined ? "" : `\\subsection*{${escapeText(name)}}\n`) + tikzPicture(drawing, textArea(options));
  });
}

function sectionsOf({ sections }: Options): readonly Section[] {
  return Array.isArray(sections) ? sections.filter((section) => SECTIONS.includes(section)) : DEFAULT_SECTIONS;
}

export async function writeReport(net: Net, context: WriteContext): Promise<WriteResult> {
  const losses: Diagnostic[] = [];
  const blocksOf = async (section: Section): Promise<string[]> => {
    if (section === "drawing") return drawings(net, context.options, losses);
    if (section !== "equations") return TABLE_SECTIONS[section](net);
    const equations = equationsInLatex(net, context);
    losses.push(...equations.losses);
    return [equations.body];
  };
  const parts: string[] = [];
  for (const section of sectionsOf(context.options)) {
    const blocks = (await blocksOf(section)).filter((block) => block.trim());
    if (blocks.length > 0)
      parts.push([`\\room{11}\\section{${section[0].toUpperCase()}${section.slice(1)}}`, ...blocks].join("\n\n"));
  }
  return { content: latexDocument(net.name, parts.join("\n\n"), context.options), losses };
}
