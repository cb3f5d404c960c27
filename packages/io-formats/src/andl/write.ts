import { ChangeList, classOf, convertClass, warning } from "@hypetri/core";
import type { Constant, Diagnostic, Net, Observer, UserFunction, WriteContext, WriteResult } from "@hypetri/core";
import { valueInSet } from "@hypetri/core/meaning";
import { promoteChosenSets } from "../dialect/chosen-sets.ts";
import { lowerForSnoopy } from "../dialect/lower.ts";
import { withCandlColours, writeColourFunctions, writeColourSets, writeVariables } from "./write-colours.ts";
import { withIdentifiers } from "./write-names.ts";
import { writePlaces, writeTransitions } from "./write-nodes.ts";
import { writeTables } from "./write-tables.ts";
import { commentLines, entry, formula, identifier, underHeadings } from "./write-text.ts";

type TextResult = WriteResult & { readonly content: string };

function netTypeOf(net: Net): string {
  const netClass = classOf(net);
  if (netClass !== "stochastic") return { plain: "pn", extended: "xpn", continuous: "cpn", hybrid: "hpn" }[netClass];
  if (net.transitions.some(({ kind }) => kind === "deterministic" || kind === "scheduled")) return "xspn";
  return net.transitions.some(({ kind }) => kind === "immediate") ? "gspn" : "spn";
}

function writeConstants({ constants, valueSets }: Net): string[] {
  const sets = [...new Set(valueSets.flatMap((group) => group.sets))];
  const write = (constant: Constant): string => {
    const { type, name, value, alternatives } = constant;
    if (!alternatives?.length || sets.length === 0) {
      const text = value.trim().startsWith("[") ? `(${value})` : value;
      return entry(constant, `${type} ${name}${text.trim() === "" ? "" : ` = ${formula(text, constant)}`};`);
    }
    const values = [value, ...sets.map((set) => valueInSet(set, value, alternatives))];
    return entry(
      constant,
      `${type} ${name} = [${values.map((text) => text && formula(text, constant, ":")).join(":")}];`,
    );
  };
  const heading = sets.length > 0 && constants.length > 0 ? [`valuesets[Main:${sets.join(":")}]`] : [];
  return [...heading, ...underHeadings(constants, ({ group }) => group, write)];
}

function writeFunction(one: UserFunction): string {
  const parameters = one.parameters.map((name) => identifier(name, one)).join(", ");
  return entry(one, `${one.returns ? `${one.returns} ` : ""}${one.name}(${parameters}) = ${formula(one.body, one)};`);
}

function writeObservers({ observers }: Net): string[] {
  const write = (observer: Observer): string =>
    entry(observer, `${observer.name} = ${formula(observer.body, observer)};`);
  return underHeadings(observers, ({ of }) => (of === "places" ? "place" : "transition"), write);
}

/** What the format has no room for at all. */
function omissions(net: Net): Diagnostic[] {
  const { description, ...info } = net.info ?? {};
  const parts = {
    "the layout": [...net.places, ...net.transitions].some(({ graphics }) => graphics?.length),
    "the hierarchy": net.coarseNodes.length > 0,
    notes: net.notes.length > 0,
    "comments on arcs": net.arcs.some(({ comment }) => comment),
    "authors, date, keywords and references": Object.values(info).some(Boolean),
    views: net.views.length > 0,
    "the simulation settings": Object.keys(net.settings).length > 0,
  };
  const lost = Object.entries(parts).filter(([, present]) => present);
  const losses = lost.map(([part]) => warning(`(C)ANDL has no room for ${part}`));
  const { method, semantics } = net.settings;
  const flags = [method && `--method ${method}`, semantics === "bio" && "--semantics bio"].filter(Boolean).join(" ");
  return flags ? [...losses, warning(`the same results now need ${flags}`)] : losses;
}

function write(original: Net, { options }: WriteContext, earlier: readonly Diagnostic[]): TextResult {
  const losses = new ChangeList();
  const portable = options.portable === true;
  const groups = new Set(original.constants.map(({ group }) => group));
  let net = promoteChosenSets(original, (group) => (groups.has(group) ? "sets" : "none"), losses);
  net = lowerForSnoopy(net, { inlineFunctions: portable }, losses);
  if (portable) {
    for (const observer of net.observers) losses.add("observers are left out", observer);
    net = { ...net, observers: [] };
  }
  net = withIdentifiers(net.colours ? withCandlColours(net, net.colours, losses) : net, losses);
  const [type, { colours }] = [netTypeOf(net), net];
  const sections = {
    functions: net.functions.map(writeFunction),
    constants: writeConstants(net),
    tables: writeTables(net),
    colorsets: colours ? writeColourSets(colours) : [],
    variables: colours ? writeVariables(colours) : [],
    colorfunctions: colours ? writeColourFunctions(colours) : [],
    places: writePlaces(net),
    observers: writeObservers(net),
    transitions: writeTransitions(net, type !== "pn" && type !== "xpn"),
  };
  const body = Object.entries(sections)
    .filter(([name, entries]) => entries.length > 0 || name === "places" || name === "transitions")
    .map(([name, entries]) => [`${name}:`, ...entries].join("\n"));
  const header = `${colours ? "col" : ""}${type} [${net.name.replace(/[[\]\p{Cc}]/gu, " ").trim()}]`;
  const content = [...commentLines(net.info?.description), header, "{", body.join("\n\n"), "}\n"].join("\n");
  return { content, losses: [...earlier, ...losses.toWarnings(), ...omissions(original)] };
}

/** Writes ANDL. A coloured net is unfolded first. */
export function writeAndl(net: Net, context: WriteContext): TextResult {
  if (!net.colours) return write(net, context, []);
  return write(context.unfold(net), context, [warning("ANDL has no colours, so the net is unfolded")]);
}

/** Writes CANDL. An uncoloured net is put on `Dot` first. */
export function writeCandl(net: Net, context: WriteContext): TextResult {
  if (net.colours) return write(net, context, []);
  const { net: coloured, changes } = convertClass(net, "coloured");
  return write(coloured, context, [warning("CANDL needs colours, so every place is put on Dot"), ...changes]);
}
