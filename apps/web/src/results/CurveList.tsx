import { type Curve, type Net, type ResultData, ResultTable, type View } from "@hypetri/core";
import { changeCurve, chooseNone, choosePattern, curveColour, selectColumns } from "@hypetri/views";
import { Paintbrush } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton, NumberInput, Select } from "../controls/index.ts";
import { type CurveChoices, curveChoices, MOST_LISTED_CURVES } from "../lab/curves.ts";
import { lab } from "../lab/lab.ts";
import type { Outline } from "../lab/results.ts";
import { useNet } from "../state/document.ts";
import { useTheme } from "../state/theme.ts";
import { useLatest } from "../workers/useLatest.ts";

const SHORT_LIST = 10;
const STYLES = [{ value: "", label: "Usual style" }, "solid", "dotted", "dashed", "dash-dot"] as const;

/** Before a run, the nodes as they are drawn stand in for its columns. */
function sketchOf({ places, transitions, observers }: Net): ResultData {
  const kinds = [
    ["place", places],
    ["transition", transitions],
    ["observer", observers],
  ] as const;
  const groups = kinds
    .flatMap(([kind, nodes]) => nodes.map(({ name }) => ({ kind, name, count: 1 })))
    .map((group, first) => ({ ...group, first }));
  return {
    times: Float64Array.of(0),
    runs: 0,
    columnCount: groups.length,
    groups,
    mean: new Float64Array(groups.length),
  };
}

function choicesBeforeRun(net: Net, view: View, filter: string): CurveChoices {
  const sketch = sketchOf(net);
  return curveChoices(sketch, view, filter, () => selectColumns(new ResultTable(sketch), view));
}

interface CurveRowProps {
  readonly curve: Curve;
  readonly shown: boolean;
  /** Its turn in the palette, once it is drawn. */
  readonly turn: number | undefined;
  readonly onChange: (change: Omit<Curve, "name">, merge?: string) => void;
}

function CurveRow({ curve, shown, turn, onChange }: CurveRowProps): ReactNode {
  const [styling, setStyling] = useState(false);
  const { name, width, style } = curve;
  const theme = useTheme();
  return (
    <li>
      <div className="row">
        <label className="checkbox grow" title={name}>
          <input type="checkbox" checked={shown} onChange={({ target }) => onChange({ hidden: !target.checked })} />
          <span className="truncate">{name}</span>
        </label>
        {turn !== undefined && (
          <>
            <input
              type="color"
              aria-label={`Colour of ${name}`}
              value={curve.colour ?? curveColour(curve, turn, theme)}
              onChange={({ target }) => onChange({ colour: target.value }, `colour ${name}`)}
            />
            <IconButton
              icon={Paintbrush}
              label={`Line of ${name}`}
              pressed={styling}
              onClick={() => setStyling(!styling)}
            />
          </>
        )}
      </div>
      {styling && turn !== undefined && (
        <div className="row curve-line">
          <Select
            label={`Style of ${name}`}
            value={style ?? ""}
            options={STYLES}
            onChange={(next) => onChange({ style: next || undefined })}
          />
          <NumberInput
            label={`Width of ${name}`}
            placeholder="Width"
            value={width}
            min={0.1}
            max={20}
            onCommit={(next) => onChange({ width: next })}
          />
          <Button variant="quiet" onClick={() => onChange({ colour: undefined, width: undefined, style: undefined })}>
            Reset
          </Button>
        </div>
      )}
    </li>
  );
}

interface CurveListProps {
  readonly view: View;
  readonly result: Outline | undefined;
  readonly onChange: (view: View, merge?: string) => void;
}

/** The nodes that a view can show, each with a tick and its curve's look. */
export function CurveList({ view, result, onChange }: CurveListProps): ReactNode {
  const net = useNet();
  const [filter, setFilter] = useState("");
  const choices = useLatest(
    () => (result ? lab().call("curves", view, filter) : choicesBeforeRun(net, view, filter)),
    [result ?? net, view, filter],
  );
  if (!choices) return undefined;
  const { names, turns } = choices;
  const listed = new Map(view.curves.map((curve) => [curve.name, curve]));
  if (names.length === 0 && !filter) return <p className="hint">The model has no {view.of}.</p>;
  return (
    <>
      <div className="row curve-tools">
        <Button onClick={() => onChange(choosePattern(view, ""))}>All</Button>
        <Button disabled={names.length === 0} onClick={() => onChange(chooseNone(view, names[0]))}>
          None
        </Button>
        {(filter || names.length > SHORT_LIST) && (
          <input
            className="input"
            type="search"
            aria-label="Find a node"
            placeholder="Find"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        )}
      </div>
      <ul className="curve-list" aria-label="Curves">
        {names.slice(0, MOST_LISTED_CURVES).map((name) => (
          <CurveRow
            key={name}
            curve={listed.get(name) ?? { name }}
            shown={listed.has(name) ? !listed.get(name)?.hidden : turns.has(name)}
            turn={turns.get(name)}
            onChange={(change, merge) => onChange(changeCurve(view, name, change), merge)}
          />
        ))}
      </ul>
      {names.length > MOST_LISTED_CURVES && (
        <p className="hint">These are the first {MOST_LISTED_CURVES}. Find the others by name.</p>
      )}
      {!result && net.colours && <p className="hint">The instances are listed after a run.</p>}
    </>
  );
}
