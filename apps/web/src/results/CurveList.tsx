import type { Curve, View } from "@hypetri/core";
import { changeCurve, chooseNone, choosePattern, curveColour } from "@hypetri/views";
import { Paintbrush } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton, NumberInput, Select } from "../controls/index.ts";
import { curvesBeforeRun, MOST_LISTED_CURVES } from "@hypetri/lab";
import { lab } from "../lab/lab.ts";
import type { Outline } from "@hypetri/lab";
import { useNet } from "../state/document.ts";
import { useTheme } from "../state/theme.ts";
import { useLatest } from "../workers/useLatest.ts";

const SHORT_LIST = 10;
const STYLES = [{ value: "", label: "Usual style" }, "solid", "dotted", "dashed", "dash-dot"] as const;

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
    () => (result ? lab().call("curves", view, filter) : curvesBeforeRun(net, view, filter)),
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
