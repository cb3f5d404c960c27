import type { Progress } from "@hypetri/standard";
import { formatNumber } from "@hypetri/views";
import { Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./Button.tsx";

const ENDINGS = { done: "Done in", stopped: "Stopped after", failed: "Failed after" };

export function duration(seconds: number): string {
  if (seconds < 0.995) return `${Math.max(1, Math.round(1000 * seconds))} ms`;
  if (seconds < 59.5) return `${formatNumber(seconds, 2)} s`;
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  return minutes < 60
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function endingOf(status: keyof typeof ENDINGS, seconds: number): string {
  return `${ENDINGS[status]} ${duration(seconds)}`;
}

export function percentOf({ fraction }: Progress): string {
  return `${Math.floor(100 * fraction)} %`;
}

/** The time so far, and what is left. */
export function timesOf({ seconds, secondsLeft = 0 }: Progress): string {
  return duration(seconds) + (secondsLeft > 1 ? `, about ${duration(secondsLeft)} left` : "");
}

interface WorkBarProps {
  /** What is done, as in "the run". */
  readonly of: string;
  readonly verb?: string;
  readonly keys?: string;
  readonly running: boolean;
  readonly fraction?: number;
  readonly lines: readonly (string | false)[];
  readonly tooltip?: string;
  readonly onStart: () => void;
  readonly onStop: () => void;
}

/** Run or Stop, with the progress and the time taken. */
export function WorkBar(props: WorkBarProps): ReactNode {
  const { of, verb = "Run", keys, running, fraction, tooltip, onStart, onStop } = props;
  const [headline, detail] = props.lines;
  return (
    <div className="run-bar">
      {/* One button for both, so that it keeps the focus. The second half of a double click would undo the first. */}
      <Button
        variant={running ? undefined : "primary"}
        icon={running ? Square : Play}
        title={running ? undefined : keys}
        onClick={(event) => event.detail !== 2 && (running ? onStop : onStart)()}
      >
        {running ? "Stop" : verb}
      </Button>
      <div
        className="grow"
        role="status"
        aria-label={`Progress of ${of}`}
        aria-busy={running}
        title={tooltip ?? (detail || undefined)}
      >
        <p className="truncate">{headline}</p>
        {detail && <p className="truncate hint">{detail}</p>}
      </div>
      {running && <progress aria-label="Progress" value={fraction} />}
    </div>
  );
}
