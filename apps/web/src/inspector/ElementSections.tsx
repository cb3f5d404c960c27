import type { Arc, Place, Transition } from "@hypetri/core";
import { MAIN_SET, TIMING_GROUPS } from "@hypetri/core/meaning";
import { flatten, setLogical, setsOf, titleOf, type Listed } from "@hypetri/editor";
import type { ReactNode } from "react";
import { Button, Checkbox, DiagnosticList, Field, Section } from "../controls/index.ts";
import { showDialog } from "../state/dialogs.ts";
import { editNet, runCommand, showPage, useNet } from "../state/document.ts";
import { useProblems } from "../state/problems.ts";
import { ArcsSection, CopiesSection } from "./ArcsSection.tsx";
import { BindingsDialog } from "./BindingsDialog.tsx";
import { EquationSection, FastSection } from "./equilibria.tsx";
import { ColourSetSelect, KindSelect, NameInput, SetFormula, update } from "./fields.tsx";
import { TextArea } from "./TextArea.tsx";
import { TIMING_NAMES, TimingFields } from "./TimingFields.tsx";

/** The fields that show their own problems. */
const FORMULA_PATH = /^(marking|weight|guard|timing|alternative|equation)/;

/** A field for the value set that is in use, which it names unless that is `Main`. */
function SetField({
  label,
  group,
  children,
}: {
  label: string;
  group: string;
  children: (set: string) => ReactNode;
}): ReactNode {
  const { chosen } = setsOf(useNet(), group);
  return (
    <Field label={label} hint={chosen === MAIN_SET ? undefined : `In the value set “${chosen}”.`}>
      {children(chosen)}
    </Field>
  );
}

function Logical({ node }: { readonly node: Place | Transition }): ReactNode {
  const toggle = (logical: boolean): unknown =>
    runCommand("Change logical", ({ net, selection }) => setLogical(net, node.id, logical, [...selection.graphics][0]));
  return <Checkbox label="Logical: can be drawn in several spots" checked={node.logical === true} onChange={toggle} />;
}

function PlaceFields({ place }: { readonly place: Place }): ReactNode {
  return (
    <>
      {useNet().colours && (
        <Field label="Colour set">
          <ColourSetSelect place={place} />
        </Field>
      )}
      <SetField label="Marking" group="markings">
        {(set) => <SetFormula element={place} field="marking" set={set} label="Marking" />}
      </SetField>
      <Checkbox
        label="Fixed: no transition changes it"
        checked={place.fixed === true}
        onChange={(fixed) => update("places", place, { fixed: fixed || undefined })}
      />
      <Logical node={place} />
    </>
  );
}

function TransitionFields({ transition }: { readonly transition: Transition }): ReactNode {
  const { colours } = useNet();
  const { kind, reversible } = transition;
  return (
    <>
      {colours && (
        <SetField label="Guard" group="guards">
          {(set) => <SetFormula element={transition} field="guard" set={set} label="Guard" />}
        </SetField>
      )}
      <SetField label={TIMING_NAMES[kind]} group={TIMING_GROUPS[kind]}>
        {(set) => <TimingFields transition={transition} set={set} />}
      </SetField>
      {(kind === "continuous" || reversible) && (
        <Checkbox
          label="Reversible: the rate is a net rate"
          checked={reversible === true}
          onChange={(on) => update("transitions", transition, { reversible: on || undefined })}
        />
      )}
      <Logical node={transition} />
      {colours && (
        <Button onClick={() => showDialog(<BindingsDialog transition={transition.name} />)}>Show bindings</Button>
      )}
    </>
  );
}

function ArcFields({ arc }: { readonly arc: Arc }): ReactNode {
  const { colours } = useNet();
  if (!colours && (arc.kind === "reset" || arc.kind === "modifier")) return null;
  const label = colours ? "Expression" : "Weight";
  return (
    <SetField label={label} group="arcs">
      {(set) => <SetFormula element={arc} field="weight" set={set} label={label} />}
    </SetField>
  );
}

/** The properties of one drawn element. */
export function ElementSections({ entry }: { readonly entry: Listed }): ReactNode {
  const net = useNet();
  const { list, element } = entry;
  const problems = useProblems(({ diagnostics }) => diagnostics).filter(
    ({ subject }) => subject?.id === element.id && !FORMULA_PATH.test(subject.field ?? ""),
  );
  if (list === "notes") {
    return (
      <Section title="Comment">
        <TextArea label="Text" value={element.text} onChange={(text = "") => update(list, element, { text }, "text")} />
      </Section>
    );
  }
  if (list !== "places" && list !== "transitions" && list !== "arcs" && list !== "coarseNodes") return null;
  const isNode = list === "places" || list === "transitions";
  const title =
    list === "arcs"
      ? `Arc ${titleOf(net, entry)}`
      : isNode
        ? list === "places"
          ? "Place"
          : "Transition"
        : `Coarse ${element.kind}`;
  return (
    <>
      <Section title={title}>
        {problems.length > 0 && <DiagnosticList diagnostics={problems} jumps={false} />}
        {list === "arcs" ? (
          <ArcFields arc={element} />
        ) : (
          <Field label="Name">
            <NameInput element={element} />
          </Field>
        )}
        {list !== "coarseNodes" && (
          <Field label="Kind">
            <KindSelect entry={entry} />
          </Field>
        )}
        {list === "places" && <PlaceFields place={element} />}
        {list === "transitions" && <TransitionFields transition={element} />}
        <Field label="Comment">
          <TextArea value={element.comment} onChange={(comment) => update(list, element, { comment }, "comment")} />
        </Field>
        {list === "coarseNodes" && (
          <div className="row">
            <Button onClick={() => showPage(element.id)}>Open its page</Button>
            <Button onClick={() => editNet("Flatten", (current) => flatten(current, element.id))}>Flatten</Button>
          </div>
        )}
      </Section>
      {list === "places" && <EquationSection place={element} />}
      {list === "transitions" && <FastSection transition={element} />}
      {isNode && <CopiesSection node={element} />}
      {isNode && <ArcsSection entry={entry} />}
    </>
  );
}
