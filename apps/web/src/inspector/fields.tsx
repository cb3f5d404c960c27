import type { Arc, Constant, Element, Place, Transition } from "@hypetri/core";
import * as editor from "@hypetri/editor";
import type { FormulaRole, ListName, Lists } from "@hypetri/editor";
import type { ReactNode } from "react";
import { Select, TextInput } from "../controls/index.ts";
import { convertSelection } from "../draw/ConvertDialog.tsx";
import { ARC_KINDS, PLACE_KINDS, TRANSITION_KINDS } from "../draw/tools.ts";
import { FormulaField } from "../formula/FormulaField.tsx";
import { editNet, getNet, useNet } from "../state/document.ts";
import { workbench } from "../workbench.ts";

// The controls for an element's properties, which the inspector and the tables share. Outside a `Field` each needs a label.

export function update<List extends ListName>(
  list: List,
  { id }: Element,
  fields: Partial<Lists[List]>,
  merge?: string,
): void {
  editNet(
    `Edit ${editor.NOUNS[list]}`,
    (net) => editor.updateElement(net, list, id, fields),
    merge && `${id} ${merge}`,
  );
}

export function NameInput({
  element: { id, name },
  label,
}: {
  readonly element: Element & { readonly name: string };
  readonly label?: string;
}): ReactNode {
  return (
    <TextInput
      label={label}
      data-field="name"
      value={name}
      faultOf={(text) => editor.renameFault(getNet(), id, text.trim(), workbench.registry.all("ratePatterns"))}
      onCommit={(text) => editNet("Rename", (net) => editor.rename(net, id, text.trim()))}
    />
  );
}

export function KindSelect({
  entry,
  label,
}: {
  readonly entry: editor.Listed<"places" | "transitions" | "arcs">;
  readonly label?: string;
}): ReactNode {
  const { list, element } = entry;
  const selection =
    list === "arcs" ? editor.select([], [element.id]) : editor.select(element.graphics?.map(({ id }) => id));
  const options = { places: PLACE_KINDS, transitions: TRANSITION_KINDS, arcs: ARC_KINDS }[list];
  return (
    <Select
      label={label}
      value={element.kind}
      options={options}
      onChange={(kind) => convertSelection(selection, { [list]: kind })}
    />
  );
}

export function useColourSets(): string[] {
  return [...new Set(["Dot", ...(useNet().colours?.sets.map(({ name }) => name) ?? [])])];
}

export function ColourSetSelect({ place, label }: { readonly place: Place; readonly label?: string }): ReactNode {
  const choose = (name: string): unknown =>
    editNet("Change colour set", (net) => editor.setColourSet(net, place.id, name));
  return <Select label={label} value={place.colourSet ?? "Dot"} options={useColourSets()} onChange={choose} />;
}

const SET_FIELD_ROLES = { marking: "marking", guard: "predicate", weight: "weight", value: "value" } as const;

interface SetFormulaProps {
  readonly element: Place | Transition | Arc | Constant;
  readonly field: keyof typeof SET_FIELD_ROLES;
  readonly set: string;
  readonly label: string;
}

/** A formula that has a value in each set. Where the set has none of its own, that of `Main` shows through. */
export function SetFormula({ element, field, set, label }: SetFormulaProps): ReactNode {
  const { id } = element;
  const { value, path, inherited } = editor.valueIn(element as Place, field, set);
  return (
    <FormulaField
      {...{ id, label }}
      path={inherited ? "" : path}
      role={SET_FIELD_ROLES[field]}
      value={inherited ? "" : value}
      placeholder={inherited ? value : field === "guard" ? "true" : undefined}
      onChange={(text) =>
        editNet(`Edit ${field}`, (net) => editor.setValue(net, id, field, text, set), `${id} ${field} ${set}`)
      }
    />
  );
}

interface PlainFormulaProps<List extends ListName> {
  readonly list: List;
  readonly element: Lists[List];
  readonly field: keyof Lists[List] & string;
  readonly label: string;
  readonly role?: FormulaRole;
  /** What an empty field means. With it, the field is optional. */
  readonly placeholder?: string;
}

export function PlainFormula<List extends ListName>({
  list,
  element,
  field,
  role = "body",
  ...rest
}: PlainFormulaProps<List>): ReactNode {
  const change = (text: string): void =>
    update(
      list,
      element,
      { [field]: text === "" && rest.placeholder ? undefined : text } as Partial<Lists[List]>,
      field,
    );
  return (
    <FormulaField
      id={element.id}
      path={field}
      role={role}
      value={String(element[field] ?? "")}
      onChange={change}
      {...rest}
    />
  );
}
