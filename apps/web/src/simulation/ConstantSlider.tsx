import type { ReactNode } from "react";
import { NumberInput } from "../controls/index.ts";
import { changeSetup, override, useSetup, withEntry } from "../state/setup.ts";
import { rerunSimulation } from "./run.ts";

type Range = readonly [number, number];

const STEPS = 200;

/** From 0 to twice the value. */
export function usualRange(value: number, integer: boolean): Range {
  const far = Number((2 * value).toPrecision(6)) || (integer ? 10 : 1);
  return far > 0 ? [0, far] : [far, 0];
}

export function setSlider(name: string, range: Range | undefined): void {
  changeSetup("Change a slider", { sliders: withEntry(useSetup.getState().sliders, name, range) });
}

interface ConstantSliderProps {
  readonly name: string;
  readonly value: number;
  readonly range: Range;
  readonly integer: boolean;
}

/** Overrides a constant, and runs again as it moves. */
export function ConstantSlider({ name, value, range: [low, high], integer }: ConstantSliderProps): ReactNode {
  const steps = integer ? Math.max(1, Math.min(STEPS, high - low)) : STEPS;
  const move = (step: number): void => {
    const next = low + ((high - low) * step) / steps;
    override(name, integer ? Math.round(next) : Number(next.toPrecision(12)));
    rerunSimulation();
  };
  return (
    <div className="constant-slider">
      <NumberInput
        label={`Least ${name}`}
        value={low}
        max={high}
        integer={integer}
        onCommit={(next = low) => setSlider(name, [next, high])}
      />
      <input
        type="range"
        aria-label={name}
        aria-valuetext={String(value)}
        max={steps}
        value={Math.round((steps * (value - low)) / (high - low)) || 0}
        onChange={(event) => move(event.target.valueAsNumber)}
      />
      <NumberInput
        label={`Greatest ${name}`}
        value={high}
        min={low}
        integer={integer}
        onCommit={(next = high) => setSlider(name, [low, next])}
      />
    </div>
  );
}
