import type { ChangeList, Net, Observer } from "@hypetri/core";
import { isTimed, type SnoopyClass } from "../classes.ts";
import { INFO_ATTRIBUTES } from "../vocabulary.ts";
import { colourItems } from "./colours.ts";
import { bareTable, type Values } from "./elements.ts";
import { keptText } from "./kept.ts";
import { settingsValues } from "./settings.ts";
import { Tables } from "./tables.ts";
import { viewValues } from "./views.ts";

export function generalValues({ name, info }: Net): Values {
  const fields = Object.keys(INFO_ATTRIBUTES) as (keyof typeof INFO_ATTRIBUTES)[];
  return { Name: name, ...Object.fromEntries(fields.map((field) => [INFO_ATTRIBUTES[field], info?.[field] ?? ""])) };
}

/** All constants list the same sets, whatever their groups. */
function constantValues(net: Net): Values[] {
  const groups = new Set(net.constants.map(({ group }) => group));
  const sets = [...new Set(net.valueSets.flatMap((entry) => (groups.has(entry.group) ? entry.sets : [])))];
  const tables = new Tables(net);
  return net.constants.map(({ name, type, group, value, alternatives, comment = "" }, i) => ({
    Name: name,
    ID: String(i),
    Group: group,
    Type: type,
    Comment: comment,
    ValueList: tables.rowSets(group, ["Value set", "Value"], [value, alternatives], (text) => [text], sets),
  }));
}

function observerValues(observer: Observer): Values {
  const type = observer.of === "places" ? "Place" : "Transition";
  const scope = keptText(observer, "ColPNType") ?? `Col|${type}`;
  return { Name: observer.name, Type: type, Body: observer.body, Comment: observer.comment ?? "", ColPNType: scope };
}

/** The items of the classes of metadata that are not drawn, by class. */
export function declarationValues(net: Net, snoopyClass: SnoopyClass, losses: ChangeList): Record<string, Values[]> {
  const single = (classes: Record<string, Values>): Record<string, Values[]> =>
    Object.fromEntries(
      Object.entries(classes).map(([name, own]) => [name, [{ Name: "", ID: "0", Comment: "", ...own }]]),
    );
  const functions = net.functions.map(({ name, parameters, body, returns = "double", comment = "" }, i) => {
    return {
      Name: name,
      ID: String(i),
      Parameter: parameters.join(","),
      Body: body,
      Return: returns,
      Comment: comment,
    };
  });
  return {
    ...(net.colours
      ? { ...single(colourItems(net.colours)), "Constant Class1": constantValues(net) }
      : { "Constant Class": constantValues(net), "Constant Class1": [], "Function Class": functions }),
    "Oberserver Class": net.observers.map(observerValues),
    ...(isTimed(snoopyClass) && {
      Plot: net.views.map((view, i) => viewValues(net, view, i, losses)),
      "Simulation Properties": [settingsValues(net, snoopyClass.netClass, losses)],
      "Simulation Results": [{ marking: "", "marking square": "", "firing rate": "" }],
      ...(net.colours && single({ "Auxiliary Variables Class": { AuxiliaryVariableList: bareTable(5, []) } })),
    }),
  };
}
