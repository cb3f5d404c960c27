import type { Net } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { findElement, listOf, type ListName } from "@hypetri/editor";
import { dataSetsOf } from "@hypetri/lab";
import { Fragment, useLayoutEffect, type ReactNode } from "react";
import { AddDataPage, MeasurementsPage, TablePage } from "../data/DataPages.tsx";
import { ADD_DATA, pageOfDataSet, pageOfTable, useTablePage } from "../data/pages.ts";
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

interface Page {
  readonly key: string;
  readonly title: string;
  readonly hint?: ReactNode;
  readonly content: ReactNode;
}

function dataPages(net: Net): Page[] {
  return [
    ...(net.tables ?? []).map((table) => ({
      key: pageOfTable(table.id),
      title: table.name,
      hint: "table",
      content: <TablePage {...{ table }} />,
    })),
    ...dataSetsOf(net).map((dataSet) => ({
      key: pageOfDataSet(dataSet.name),
      title: dataSet.name,
      hint: dataSet.unused ? "not in use" : undefined,
      content: <MeasurementsPage {...{ dataSet }} />,
    })),
    { key: ADD_DATA, title: "Add data…", content: <AddDataPage /> },
  ];
}

function pageOf(net: Net, id: string): string | undefined {
  if (net.tables?.some((table) => table.id === id)) return pageOfTable(id);
  const list = findElement(net, id)?.list;
  return GROUPS.flatMap(({ tables }) => tables).find((table) => table.list === list)?.title;
}

export function TablesWorkspace(): ReactNode {
  const net = useNet();
  const subject = useNavigation((navigation) => navigation.subject);
  useLayoutEffect(() => {
    const page = subject && pageOf(getNet(), subject.id);
    if (page) useTablePage.setState({ page });
  }, [subject]);
  const asPage = ({ title, list, count, content }: Table): Page => ({
    key: title,
    title,
    hint: (count?.(net) ?? listOf(net, list).length) || "",
    content,
  });
  const groups = [
    ...GROUPS.filter(({ coloured }) => !coloured || net.colours).map(({ title, tables }) => ({
      title,
      pages: tables.map(asPage),
    })),
    { title: "Data", pages: dataPages(net) },
  ];
  const chosen = useTablePage(({ page }) => page);
  const current = groups.flatMap(({ pages }) => pages).find(({ key }) => key === chosen) ?? groups[0].pages[0];
  return (
    <>
      <nav className="sidebar left side-list tables" aria-label="Tables">
        {groups.map(({ title, pages }) => (
          <Fragment key={title}>
            <h3>{title}</h3>
            {pages.map((page) => (
              <button
                key={page.key}
                type="button"
                aria-current={page === current}
                onClick={() => useTablePage.setState({ page: page.key })}
              >
                <span className="grow truncate">{page.title}</span>
                <span className="hint">{page.hint}</span>
              </button>
            ))}
          </Fragment>
        ))}
      </nav>
      <div key={current.key} className="scroll table-page">
        {current.content}
      </div>
    </>
  );
}
