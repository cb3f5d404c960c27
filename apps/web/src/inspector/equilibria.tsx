import type { Net, Place, Transition } from "@hypetri/core";
import { type ReactNode, useState } from "react";
import { Button, Checkbox, Field, Section } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { PlainFormula, update } from "./fields.tsx";

// Algebraic rules and fast transitions are rare, so their fields stay folded until a node has one. One that the node's
// kind forbids still shows, so that it can be taken away.

export function takesEquation({ colours }: Net, { kind, equation }: Place): boolean {
  return equation !== undefined || (kind === "continuous" && !colours);
}

export function canBeFast({ kind, fast }: Transition): boolean {
  return fast === true || kind === "continuous";
}

export function EquationField({ place, label }: { readonly place: Place; readonly label: string }): ReactNode {
  return <PlainFormula list="places" element={place} field="equation" label={label} placeholder="none" />;
}

export function setFast(transition: Transition, fast: boolean): void {
  update("transitions", transition, { fast: fast || undefined });
}

/** Whether a table shows a rare field's column, and the button that unfolds it while no row has a value there. */
export function useRareColumn(title: string, isOffered: boolean, isUsed: boolean): [shown: boolean, button: ReactNode] {
  const [asked, setAsked] = useState(isUsed);
  const shown = isOffered && (asked || isUsed);
  const button = isOffered && !shown && (
    <Button variant="quiet" onClick={() => setAsked(true)}>
      {title}
    </Button>
  );
  return [shown, button];
}

export function EquationSection({ place }: { readonly place: Place }): ReactNode {
  if (!takesEquation(useNet(), place)) return undefined;
  return (
    <Section key={place.id} title="Algebraic rule" folded={place.equation === undefined}>
      <Field label="0 =" hint="The place is kept where this formula is 0. Its marking is the first guess.">
        <EquationField place={place} label="Equation" />
      </Field>
    </Section>
  );
}

export function FastSection({ transition }: { readonly transition: Transition }): ReactNode {
  if (!canBeFast(transition)) return undefined;
  return (
    <Section key={transition.id} title="Equilibrium" folded={!transition.fast}>
      <Checkbox
        label="Fast: held at equilibrium"
        checked={transition.fast === true}
        onChange={(fast) => setFast(transition, fast)}
      />
      <p className="hint">As if its rate were scaled up without end.</p>
    </Section>
  );
}
