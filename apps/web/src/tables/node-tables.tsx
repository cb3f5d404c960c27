import type { Arc, Place, Transition } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { titleOf } from "@hypetri/editor";
import type { ReactNode } from "react";
import { canBeFast, EquationField, setFast, takesEquation, useRareColumn } from "../inspector/equilibria.tsx";
import { ColourSetSelect, KindSelect, SetFormula } from "../inspector/fields.tsx";
import { TimingFields } from "../inspector/TimingFields.tsx";
import { useNet } from "../state/document.ts";
import { AddSetButton, commentColumn, NAME, setColumns, SHOW } from "./columns.tsx";
import { EditTable, type Column } from "./EditTable.tsx";

const KIND_WIDTH = 136;

const TRANSITION_KIND: Column<Transition> = {
  title: "Kind",
  width: KIND_WIDTH,
  cell: (element, label) => <KindSelect entry={{ list: "transitions", element }} label={label} />,
};

const FAST: Column<Transition> = {
  title: "Fast",
  width: 56,
  cell: (transition, label) =>
    canBeFast(transition) && (
      <p className="plain row">
        <input
          type="checkbox"
          aria-label={label}
          title="Held at equilibrium"
          checked={transition.fast === true}
          onChange={({ target }) => setFast(transition, target.checked)}
        />
      </p>
    ),
};

export function MarkingsTable(): ReactNode {
  const net = useNet();
  const { places, colours } = net;
  const [hasEquations, unfold] = useRareColumn(
    "Show algebraic rules",
    places.some((place) => takesEquation(net, place)),
    places.some(({ equation }) => equation !== undefined),
  );
  return (
    <EditTable
      title="Markings"
      list="places"
      rows={places}
      empty="The net has no places yet."
      actions={
        <>
          {unfold}
          <AddSetButton group="markings" />
        </>
      }
      columns={[
        NAME,
        {
          title: "Kind",
          width: KIND_WIDTH,
          cell: (element, label) => <KindSelect entry={{ list: "places", element }} label={label} />,
        },
        colours !== undefined && {
          title: "Colour set",
          width: KIND_WIDTH,
          cell: (place, label) => <ColourSetSelect place={place} label={label} />,
        },
        ...setColumns<Place>("markings", "Marking", (place, set, label) => (
          <SetFormula element={place} field="marking" set={set} label={label} />
        )),
        hasEquations && {
          title: "Equation",
          header: "Algebraic rule: 0 =",
          cell: (place, label) => takesEquation(net, place) && <EquationField place={place} label={label} />,
        },
        commentColumn("places"),
        SHOW,
      ]}
    />
  );
}

interface TimingTableProps {
  /** What one cell holds, as in "Rate". */
  readonly noun: string;
  readonly group: string;
  readonly kinds: string;
}

export function TimingTable({ noun, group, kinds }: TimingTableProps): ReactNode {
  const rows = useNet().transitions.filter(({ kind }) => TIMING_GROUPS[kind] === group);
  const [hasFast, unfold] = useRareColumn(
    "Show fast transitions",
    rows.some(canBeFast),
    rows.some(({ fast }) => fast),
  );
  return (
    <EditTable
      title={`${noun}s`}
      list="transitions"
      rows={rows}
      empty={`The net has no ${kinds} transitions.`}
      actions={
        <>
          {unfold}
          <AddSetButton group={group} />
        </>
      }
      columns={[
        NAME,
        TRANSITION_KIND,
        ...setColumns<Transition>(group, noun, (transition, set, label) => (
          <TimingFields transition={transition} set={set} suffix={label.slice(noun.length)} />
        )),
        hasFast && FAST,
        commentColumn("transitions"),
        SHOW,
      ]}
    />
  );
}

export function GuardsTable(): ReactNode {
  return (
    <EditTable
      title="Guards"
      list="transitions"
      rows={useNet().transitions}
      empty="The net has no transitions yet."
      actions={<AddSetButton group="guards" />}
      columns={[
        NAME,
        TRANSITION_KIND,
        ...setColumns<Transition>("guards", "Guard", (element, set, label) => (
          <SetFormula element={element} field="guard" set={set} label={label} />
        )),
        SHOW,
      ]}
    />
  );
}

export function ArcsTable(): ReactNode {
  const net = useNet();
  const weight = (arc: Arc, set: string, label: string): ReactNode =>
    (net.colours || (arc.kind !== "reset" && arc.kind !== "modifier")) && (
      <SetFormula element={arc} field="weight" set={set} label={label} />
    );
  return (
    <EditTable
      title="Arcs"
      list="arcs"
      rows={net.arcs}
      empty="The net has no arcs yet."
      actions={<AddSetButton group="arcs" />}
      columns={[
        {
          title: "Arc",
          width: 280,
          cell: (element) => <p className="plain truncate">{titleOf(net, { list: "arcs", element })}</p>,
        },
        {
          title: "Kind",
          width: KIND_WIDTH,
          cell: (element, label) => <KindSelect entry={{ list: "arcs", element }} label={label} />,
        },
        ...setColumns("arcs", net.colours ? "Expression" : "Weight", weight),
        SHOW,
      ]}
    />
  );
}
