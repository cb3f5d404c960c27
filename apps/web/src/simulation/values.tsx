import type { Constant } from "@hypetri/core";
import { chosenSet } from "@hypetri/core/meaning";
import { chooseValueSet, setsOf } from "@hypetri/editor";
import { formulaOf, trialValues } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { RotateCcw, SlidersHorizontal } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Field, IconButton, NumberInput, Section, Select } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import { LIMITS } from "../lab/limits.ts";
import { editNet, useNet } from "../state/document.ts";
import { attempt, notifyError } from "../state/notices.ts";
import { dropOverrides, override, useSetup, useTrial } from "../state/setup.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import { ConstantSlider, setSlider, usualRange } from "./ConstantSlider.tsx";
import { keepTrials } from "./trials.tsx";

/** A longer list gets a filter, and shows what passes it up to `MOST_ROWS`. */
const SHORT_LIST = 8;
const MOST_ROWS = 60;
/** What a value's field has room for. */
const MOST_CHARACTERS = 12;

export function ValueSetsSection(): ReactNode {
  const net = useNet();
  const groups = net.valueSets.filter(({ sets }) => sets.length > 0);
  if (groups.length === 0) return undefined;
  return (
    <Section title="Value sets" folded={false}>
      {groups.map(({ group }) => (
        <Field key={group} label={group}>
          <Select
            value={chosenSet(net, group)}
            options={setsOf(net, group).sets}
            onChange={(set) => editNet("Choose value set", (present) => chooseValueSet(present, group, set))}
          />
        </Field>
      ))}
    </Section>
  );
}

interface ValueRowProps {
  readonly name: string;
  /** The model's own value. */
  readonly formula: string;
  readonly integer: boolean;
  readonly children?: ReactNode;
}

function ValueRow({ name, formula, integer, children }: ValueRowProps): ReactNode {
  const value = useSetup(({ overrides }) => overrides.get(name));
  return (
    <div className={value === undefined ? "value-row" : "value-row overridden"}>
      <span className="truncate" title={name}>
        {name}
      </span>
      <NumberInput
        label={`Value of ${name}`}
        value={value}
        placeholder={shortened(formula)}
        integer={integer}
        onCommit={(next) => override(name, next)}
      />
      {children}
    </div>
  );
}

/** The field would cut off the end of an estimate's many digits, and with it the exponent. */
function shortened(formula: string): string {
  const isLong = formula.length > MOST_CHARACTERS && Number.isFinite(Number(formula));
  return isLong ? `≈ ${formatNumber(Number(formula), 5)}` : formula;
}

interface ValueListProps<Item> {
  readonly title: string;
  readonly folded: boolean;
  readonly items: readonly Item[];
  readonly row: (item: Item) => ReactNode;
  readonly hint?: string;
  /** Unfolded places that have trial values, but no rows. */
  readonly instances?: readonly { readonly name: string }[];
}

function ValueList<Item extends { readonly name: string }>(props: ValueListProps<Item>): ReactNode {
  const { title, folded, items, row, hint, instances = [] } = props;
  const [filter, setFilter] = useState("");
  const overrides = useSetup((setup) => setup.overrides);
  if (items.length === 0) return undefined;
  const changed = [...items, ...instances].filter(({ name }) => overrides.has(name));
  const passing = items.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const reset = (): void => dropOverrides(changed.map(({ name }) => name));
  return (
    <Section
      title={changed.length > 0 ? `${title} (${changed.length} changed)` : title}
      folded={folded}
      actions={
        changed.length > 0 && <IconButton icon={RotateCcw} label={`Reset ${title.toLowerCase()}`} onClick={reset} />
      }
    >
      {items.length > SHORT_LIST && (
        <input
          className="input"
          type="search"
          aria-label={`Filter ${title.toLowerCase()}`}
          placeholder="Filter"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <div className="value-list">{passing.slice(0, MOST_ROWS).map(row)}</div>
      {passing.length > MOST_ROWS && <p className="hint">Filter to see the other {passing.length - MOST_ROWS}.</p>}
      {hint && <p className="hint">{hint}</p>}
    </Section>
  );
}

function ConstantRow({ constant }: { readonly constant: Constant }): ReactNode {
  const trial = useTrial();
  const { net, setup } = trial;
  const { name, type } = constant;
  const formula = formulaOf(net, constant);
  const written = setup.overrides.get(name) ?? Number(formula);
  const range = setup.sliders.get(name);
  const valueOf = async (): Promise<number> =>
    Number.isNaN(written)
      ? lab().call("constantValue", net, { set: trialValues(trial), limits: LIMITS }, name)
      : written;
  // A slider shows where a formula stands, which other values move.
  const { value: computed = NaN } = useAnswer(async () => range && valueOf(), [range && trial]);
  const toggle = async (): Promise<void> => {
    if (range) return setSlider(name, undefined);
    const value = await valueOf();
    setSlider(name, type === "bool" ? [0, 1] : usualRange(value, type === "int"));
  };
  const integer = type !== "double";
  return (
    <>
      <ValueRow name={name} formula={formula} integer={integer}>
        <IconButton
          icon={SlidersHorizontal}
          label={`Slider for ${name}`}
          pressed={range !== undefined}
          onClick={() => toggle().catch(notifyError)}
        />
      </ValueRow>
      {range && (
        <ConstantSlider
          name={name}
          range={range}
          integer={integer}
          value={Number.isNaN(written) ? computed : written}
        />
      )}
    </>
  );
}

export function ConstantsSection(): ReactNode {
  const { constants } = useNet();
  const row = (constant: Constant): ReactNode => <ConstantRow key={constant.id} constant={constant} />;
  return <ValueList title="Constants" folded={constants.length > SHORT_LIST} items={constants} row={row} />;
}

export function MarkingsSection(): ReactNode {
  const trial = useTrial();
  const { net } = trial;
  const drawn = new Set([...net.constants, ...net.places].map(({ name }) => name));
  const instances = Object.keys(trialValues(trial)).flatMap((name) => (drawn.has(name) ? [] : { name }));
  return (
    <ValueList
      title="Initial markings"
      instances={instances}
      folded
      items={net.places}
      hint={net.colours && "A number is the marking of each of the place's colours."}
      row={(place) => <ValueRow key={place.id} name={place.name} formula={formulaOf(net, place)} integer={false} />}
    />
  );
}

/** Says that the model runs with values that are not its own, wherever that is so. */
export function TrialValuesNote(): ReactNode {
  const names = Object.keys(trialValues(useTrial()));
  if (names.length === 0) return undefined;
  return (
    <div className="trial-note row" role="note" title={names.join(", ")}>
      <span className="grow">
        With {names.length > 1 ? `${names.length} trial values` : `a trial value of ${names[0]}`}
      </span>
      <Button variant="quiet" title="Writes them into the model" onClick={() => void attempt(keepTrials)}>
        Keep
      </Button>
      <Button variant="quiet" onClick={() => dropOverrides(names)}>
        Drop
      </Button>
    </div>
  );
}
