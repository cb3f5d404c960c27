import type { Element } from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import * as editor from "@hypetri/editor";
import type { DeclarationList, ListName } from "@hypetri/editor";
import { Crosshair, Ellipsis, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton, Menu, TextInput } from "../controls/index.ts";
import { NameInput, update } from "../inspector/fields.tsx";
import { NameDialog } from "../shell/questions.tsx";
import { showDialog } from "../state/dialogs.ts";
import { editNet, getNet } from "../state/document.ts";
import { revealSubject } from "../state/navigation.ts";
import { useProblems } from "../state/problems.ts";
import { asSentence } from "../state/notices.ts";
import type { Column } from "./EditTable.tsx";

const BUTTON_WIDTH = 40;
/** The fields that show their own problems. */
const FORMULA_PATH =
  /^(marking|weight|guard|timing|alternative|value|body|trigger|delay|priority|assignments|definition.predicate)/;

function NameCell({
  element,
  label,
}: {
  readonly element: Element & { readonly name: string };
  readonly label: string;
}): ReactNode {
  const problem = useProblems(({ diagnostics }) =>
    diagnostics.find(({ subject }) => subject?.id === element.id && !FORMULA_PATH.test(subject.field ?? "")),
  );
  return (
    <>
      <NameInput element={element} label={label} />
      {problem && (
        <p className={`remark ${problem.severity}`}>{`${asSentence(problem.message)} ${problem.hint ?? ""}`}</p>
      )}
    </>
  );
}

export const NAME: Column<Element & { readonly name: string }> = {
  title: "Name",
  width: 190,
  cell: (element, label) => <NameCell element={element} label={label} />,
};

export function commentColumn(list: ListName): Column<Element> {
  return {
    title: "Comment",
    width: 170,
    cell: (element, label) => (
      <TextInput
        label={label}
        value={element.comment ?? ""}
        onCommit={(text) => update(list, element, { comment: text || undefined })}
      />
    ),
  };
}

export const SHOW: Column<Element> = {
  title: "Show",
  header: <span className="visually-hidden">Show</span>,
  width: BUTTON_WIDTH,
  cell: ({ id }) => <IconButton icon={Crosshair} label="Show in the drawing" onClick={() => revealSubject({ id })} />,
};

export function deleteColumn(list: DeclarationList): Column<Element & { readonly name: string }> {
  const remove = (id: string): unknown =>
    editNet(`Delete ${editor.NOUNS[list]}`, (net) => editor.undeclare(net, list, id));
  return {
    title: "Delete",
    header: <span className="visually-hidden">Delete</span>,
    width: BUTTON_WIDTH,
    cell: ({ id, name }) => <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => remove(id)} />,
  };
}

export function AddButton({ list, group }: { readonly list: DeclarationList; readonly group?: string }): ReactNode {
  const add = (): void => {
    editNet(`Add ${editor.NOUNS[list]}`, (net) =>
      group ? editor.declare(net, "constants", { group }) : editor.declare(net, list),
    );
    revealSubject({ id: editor.listOf(getNet(), list).at(-1)?.id ?? "", field: "name" });
  };
  return (
    <Button icon={Plus} onClick={add}>
      Add {editor.NOUNS[list]}
    </Button>
  );
}

export function AddSetButton({ group }: { readonly group: string }): ReactNode {
  const add = (name: string): boolean => editNet("Add value set", (net) => editor.addValueSet(net, group, name));
  return (
    <Button icon={Plus} onClick={() => showDialog(<NameDialog title="New value set" onName={add} />)}>
      Add value set
    </Button>
  );
}

function SetHeader({
  group,
  set,
  chosen,
}: {
  readonly group: string;
  readonly set: string;
  readonly chosen: boolean;
}): ReactNode {
  const rename = (name: string): boolean =>
    editNet("Rename value set", (net) => editor.renameValueSet(net, group, set, name));
  const disabled = set === MAIN_SET;
  const items = [
    {
      label: "Use this set",
      disabled: chosen,
      onSelect: () => editNet("Choose value set", (net) => editor.chooseValueSet(net, group, set)),
    },
    {
      label: "Rename…",
      disabled,
      onSelect: () => showDialog(<NameDialog title="Rename the value set" initial={set} onName={rename} />),
    },
    {
      label: "Delete",
      disabled,
      onSelect: () => editNet("Delete value set", (net) => editor.removeValueSet(net, group, set)),
    },
  ];
  return (
    <div className="row set-header">
      <span className="truncate">{set}</span>
      {chosen && <span className="badge">in use</span>}
      <Menu compact icon={Ellipsis} label={`Value set ${set}`} items={items} />
    </div>
  );
}

/** A column for each value set of a group. While `Main` is the only one, the column is just called `title`. */
export function setColumns<T>(
  group: string,
  title: string,
  cell: (element: T, set: string, label: string) => ReactNode,
): Column<T>[] {
  const { sets, chosen } = editor.setsOf(getNet(), group);
  return sets.map((set) => ({
    title: set === MAIN_SET ? title : `${title} in ${set}`,
    header: sets.length > 1 ? <SetHeader group={group} set={set} chosen={set === chosen} /> : undefined,
    cell: (element, label) => cell(element, set, label),
  }));
}
