import type { ColourFunction, ColourSet, ColourSetDefinition } from "@hypetri/core";
import { blankDefinition, listOf, parseColours, printColours } from "@hypetri/editor";
import { FileInput } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Select, TextInput } from "../controls/index.ts";
import { importDeclarations, pickFile } from "../files/open.tsx";
import { FormulaField } from "../formula/FormulaField.tsx";
import { PlainFormula, update, useColourSets } from "../inspector/fields.tsx";
import { useNet } from "../state/document.ts";
import { AddButton, commentColumn, deleteColumn, NAME } from "./columns.tsx";
import { itemsOf } from "./declaration-tables.tsx";
import { EditTable } from "./EditTable.tsx";

const TYPES: readonly ColourSetDefinition["type"][] = [
  "int",
  "enum",
  "string",
  "bool",
  "index",
  "dot",
  "product",
  "union",
  "subset",
  "alias",
];
const TYPE_WIDTH = 128;

function Definition({ set, label }: { readonly set: ColourSet; readonly label: string }): ReactNode {
  const { id, name, definition } = set;
  const others = useColourSets().filter((other) => other !== name);
  const change = (fields: object, merge?: string): void =>
    // Colours that were typed are no longer those of a file's column.
    update("colourSets", set, { definition: { ...definition, ...fields }, source: undefined }, merge);
  if (definition.type === "dot") return <p className="plain muted">dot</p>;
  if ("components" in definition) {
    return (
      <TextInput
        label={label}
        className="mono"
        value={definition.components.join(", ")}
        onCommit={(text) => change({ components: itemsOf(text) })}
      />
    );
  }
  const items = "items" in definition ? definition.items : undefined;
  return (
    <div className="timing">
      <div className="part assignment">
        {"parent" in definition && (
          <Select
            label={`Parent of ${name}`}
            value={definition.parent}
            options={others}
            onChange={(parent) => change({ parent })}
          />
        )}
        {definition.type === "index" && (
          <TextInput
            label={`Prefix of ${name}`}
            className="mono"
            value={definition.prefix}
            onCommit={(prefix) => change({ prefix })}
          />
        )}
        {items && (
          <TextInput
            label={label}
            className="mono"
            value={printColours(items)}
            onCommit={(text) => change({ items: parseColours(text) })}
          />
        )}
        {definition.type === "subset" && !items && (
          <FormulaField
            id={id}
            path="definition.predicate"
            role="predicate"
            label={`Predicate of ${name}`}
            value={definition.predicate ?? ""}
            onChange={(predicate) => change({ predicate }, "predicate")}
          />
        )}
      </div>
    </div>
  );
}

export function ColourSetsTable(): ReactNode {
  const names = useColourSets();
  const retype = (set: ColourSet, type: ColourSetDefinition["type"]): void => {
    const others = names.filter((name) => name !== set.name);
    update("colourSets", set, { definition: blankDefinition(type, others), source: undefined });
  };
  return (
    <EditTable
      title="Colour sets"
      list="colourSets"
      rows={listOf(useNet(), "colourSets")}
      empty="A colour set lists similar things, such as genes or cells. A place on it has a marking for each."
      actions={
        <>
          <Button icon={FileInput} onClick={() => pickFile(importDeclarations)}>
            From a CANDL file…
          </Button>
          <AddButton list="colourSets" />
        </>
      }
      columns={[
        NAME,
        {
          title: "Type",
          width: TYPE_WIDTH,
          cell: (set, label) => (
            <Select label={label} value={set.definition.type} options={TYPES} onChange={(type) => retype(set, type)} />
          ),
        },
        { title: "Colours", cell: (set, label) => <Definition set={set} label={label} /> },
        commentColumn("colourSets"),
        deleteColumn("colourSets"),
      ]}
    />
  );
}

export function VariablesTable(): ReactNode {
  const sets = useColourSets();
  return (
    <EditTable
      title="Variables"
      list="variables"
      rows={listOf(useNet(), "variables")}
      empty="A variable stands for any colour of its set, in arc expressions and guards."
      actions={<AddButton list="variables" />}
      columns={[
        NAME,
        {
          title: "Colour set",
          width: 200,
          cell: (variable, label) => (
            <Select
              label={label}
              value={variable.colourSet}
              options={sets}
              onChange={(colourSet) => update("variables", variable, { colourSet })}
            />
          ),
        },
        { ...commentColumn("variables"), width: undefined },
        deleteColumn("variables"),
      ]}
    />
  );
}

function Parameters({ element, label }: { readonly element: ColourFunction; readonly label: string }): ReactNode {
  const pairs = (text: string): string[][] => itemsOf(text).map((item) => item.split(/\s+/));
  return (
    <TextInput
      label={label}
      className="mono"
      value={element.parameters.map(({ type, name }) => `${type} ${name}`).join(", ")}
      faultOf={(text) =>
        pairs(text).every(({ length }) => length === 2)
          ? undefined
          : "Write a type before each name, as in: Cell a, Cell b"
      }
      onCommit={(text) =>
        update("colourFunctions", element, { parameters: pairs(text).map(([type, name]) => ({ name, type })) })
      }
    />
  );
}

export function ColourFunctionsTable(): ReactNode {
  const types = ["bool", "int", ...useColourSets()];
  return (
    <EditTable
      title="Colour functions"
      list="colourFunctions"
      rows={listOf(useNet(), "colourFunctions")}
      empty="A colour function computes a colour or a truth value, such as whether two cells are neighbours."
      actions={<AddButton list="colourFunctions" />}
      columns={[
        NAME,
        {
          title: "Result",
          width: TYPE_WIDTH,
          cell: (element, label) => (
            <Select
              label={label}
              value={element.returns}
              options={types}
              onChange={(returns) => update("colourFunctions", element, { returns })}
            />
          ),
        },
        { title: "Parameters", width: 220, cell: (element, label) => <Parameters element={element} label={label} /> },
        {
          title: "Formula",
          cell: (element, label) => (
            <PlainFormula list="colourFunctions" element={element} field="body" label={label} />
          ),
        },
        deleteColumn("colourFunctions"),
      ]}
    />
  );
}
