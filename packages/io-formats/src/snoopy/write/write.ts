import { ChangeList, warning, type Net, type WriteContext, type WriteResult } from "@hypetri/core";
import { mendDrawing } from "../../drawing/mend.ts";
import { writeXml, xml, type XmlNode } from "../../xml/index.ts";
import { fittingClass, SNOOPY_CLASSES, type SnoopyClass } from "../classes.ts";
import { counted, Elements, type Drawn } from "./elements.ts";
import { fitInto } from "./fit.ts";
import { declarationValues, generalValues } from "./metadata.ts";
import { NodeWriter } from "./nodes.ts";
import { drawEverything } from "./placement.ts";

/** Snoopy asks whether to go on with a file of another revision than its own. */
export const REVISION = "2.5";

/** Snoopy picks the class by the extension, so the two have to agree. */
export function targetClass(net: Net, fileName = ""): SnoopyClass {
  const extension = fileName.slice(fileName.lastIndexOf(".") + 1).toLowerCase();
  return SNOOPY_CLASSES.find(({ extensions }) => extensions.includes(extension)) ?? fittingClass(net);
}

/** The speck in the corner that stands for `General`. */
function corner(elements: Elements): Drawn {
  const white = "255,255,255";
  const place = { x: "20.00", y: "20.00", w: "1.00", h: "1.00" };
  const speck = xml("graphic", {
    ...place,
    id: elements.nextId(),
    net: 1,
    show: 1,
    state: 1,
    pen: white,
    brush: white,
  });
  return { page: 1, graphics: [speck], labelsOf: () => [] };
}

function document(net: Net, snoopyClass: SnoopyClass, losses: ChangeList): XmlNode {
  const elements = new Elements();
  const nodes = new NodeWriter(net, snoopyClass, elements);
  const [nodeClasses, edgeClasses] = [nodes.nodeClasses(), nodes.edgeClasses()];
  const declarations = Object.entries(declarationValues(net, snoopyClass, losses));
  const metadata: [string, XmlNode[]][] = [
    ["General", [elements.item("metadata", {}, generalValues(net), corner(elements))]],
    ["Comment", net.notes.map((note) => nodes.note(note))],
    ["Image", []],
    ...declarations.map(([name, all]): [string, XmlNode[]] => [
      name,
      all.map((own) => elements.item("metadata", {}, own)),
    ]),
  ];
  return xml(
    "Snoopy",
    { version: "2", revision: REVISION },
    xml("netclass", { name: snoopyClass.name }),
    nodeClasses,
    edgeClasses,
    counted(
      "metadataclasses",
      {},
      metadata.map(([name, items]) => counted("metadataclass", { name }, items)),
    ),
  );
}

/** Writes Snoopy's XML in the class that the file name's extension stands for, converting the net where it has to. */
export function writeSnoopy(original: Net, context: WriteContext): WriteResult & { readonly content: string } {
  const snoopyClass = targetClass(original, context.fileName);
  const losses = new ChangeList();
  const { net, changes } = fitInto(original, snoopyClass, context, losses);
  const content = writeXml(document(drawEverything(mendDrawing(net).net), snoopyClass, losses));
  const curved = net.arcs.some(({ graphics }) => graphics?.some(({ spline }) => spline));
  const straightened = curved ? [warning("Snoopy does not store which arcs are splines")] : [];
  return { content, losses: [...changes, ...losses.toWarnings(), ...straightened] };
}
