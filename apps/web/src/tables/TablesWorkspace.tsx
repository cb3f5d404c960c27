import type { Net } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { findElement, listOf, type ListName } from "@hypetri/editor";
import { Fragment, useLayoutEffect, type ReactNode } from "react";
import { create } from "zustand";
import { getNet, useNet } from "../state/document.ts";
import { useNavigation } from "../state/navigation.ts";
import { ColourFunctionsTable, ColourSetsTable, VariablesTable } from "./colour-tables.tsx";
import { ConstantsTables, FunctionsTable, ObserversTable, RulesTable } from "./declaration-tables.tsx";
import { EventsTable } from "./EventsTable.tsx";
import { ArcsTable, GuardsTable, MarkingsTable, TimingTable } from "./node-tables.tsx";
import "./tables.css";

interface Table {
  readonly title: string;
  readonly list: ListName;
  readonly content: ReactNode;
  readonly count?: (net: Net) => number;
}

function timing(noun: string, group: string, kinds: string): Table {
  const count = ({ transitions }: Net): number =>
    transitions.filter(({ kind }) => TIMING_GROUPS[kind] === group).length;
  return {
    title: `${noun}s`,
    list: "transitions",
    content: <TimingTable key={group} {...{ noun, group, kinds }} />,
    count,
  };
}

const GROUPS: readonly { readonly title: string; readonly coloured?: boolean; readonly tables: readonly Table[] }[] = [
  {
    title: "Declarations",
    tables: [
      { title: "Constants", list: "constants", content: <ConstantsTables /> },
      { title: "Functions", list: "functions", content: <FunctionsTable /> },
      { title: "Observers", list: "observers", content: <ObserversTable /> },
      { title: "Rules", list: "rules", content: <RulesTable /> },
      { title: "Events", list: "events", content: <EventsTable /> },
    ],
  },
  {
    title: "Colours",
    coloured: true,
    tables: [
      { title: "Colour sets", list: "colourSets", content: <ColourSetsTable /> },
      { title: "Variables", list: "variables", content: <VariablesTable /> },
      { title: "Colour functions", list: "colourFunctions", content: <ColourFunctionsTable /> },
      { title: "Guards", list: "transitions", content: <GuardsTable /> },
    ],
  },
  {
    title: "Overviews",
    tables: [
      { title: "Markings", list: "places", content: <MarkingsTable /> },
      timing("Rate", "rates", "stochastic or continuous"),
      timing("Weight", "weights", "immediate"),
      timing("Delay", "delays", "deterministic"),
      timing("Schedule", "schedules", "scheduled"),
      { title: "Arcs", list: "arcs", content: <ArcsTable /> },
    ],
  },
];

const useTable = create<{ readonly table?: Table }>(() => ({}));

export function TablesWorkspace(): ReactNode {
  const net = useNet();
  const subject = useNavigation((navigation) => navigation.subject);
  useLayoutEffect(() => {
    const list = subject && findElement(getNet(), subject.id)?.list;
    const table = GROUPS.flatMap(({ tables }) => tables).find((candidate) => candidate.list === list);
    if (table) useTable.setState({ table });
  }, [subject]);
  const groups = GROUPS.filter(({ coloured }) => !coloured || net.colours);
  const chosen = useTable(({ table }) => table);
  const current = groups.flatMap(({ tables }) => tables).find((table) => table === chosen) ?? groups[0].tables[0];
  return (
    <>
      <nav className="sidebar left side-list tables" aria-label="Tables">
        {groups.map(({ title, tables }) => (
          <Fragment key={title}>
            <h3>{title}</h3>
            {tables.map((table) => (
              <button
                key={table.title}
                type="button"
                aria-current={table === current}
                onClick={() => useTable.setState({ table })}
              >
                <span className="grow">{table.title}</span>
                <span className="hint">{(table.count?.(net) ?? listOf(net, table.list).length) || ""}</span>
              </button>
            ))}
          </Fragment>
        ))}
      </nav>
      <div className="scroll table-page">{current.content}</div>
    </>
  );
}
