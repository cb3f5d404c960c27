import { formatNumber } from "@hypetri/views";
import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { IconButton } from "./Button.tsx";

/** Playing takes about this long, however many rows there are. */
const PLAY_MILLISECONDS = 10_000;
const FRAME_MILLISECONDS = 40;

interface TimeSliderProps {
  /** What it moves through time, as in "the replay". */
  readonly of: string;
  readonly times: ArrayLike<number>;
  readonly row: number;
  /** Has to be the same function at every render. */
  readonly onChange: (row: number) => void;
}

/** A bar that picks one row of a time course, or plays them all. */
export function TimeSlider({ of, times, row, onChange }: TimeSliderProps): ReactNode {
  const last = times.length - 1;
  const [playingFrom, setPlayingFrom] = useState<number>();
  // A run that goes on adds rows, which must not start the playing again.
  const newest = useRef(last);
  useEffect(() => void (newest.current = last));
  useEffect(() => {
    if (playingFrom === undefined) return undefined;
    const began = performance.now();
    const timer = setInterval(() => {
      const end = newest.current;
      const next = Math.min(end, playingFrom + Math.floor((end * (performance.now() - began)) / PLAY_MILLISECONDS));
      onChange(next);
      if (next === end) setPlayingFrom(undefined);
    }, FRAME_MILLISECONDS);
    return () => clearInterval(timer);
  }, [playingFrom, onChange]);
  const playing = playingFrom !== undefined;
  const time = formatNumber(times[row], 6);
  return (
    <div className="time-slider">
      <IconButton
        icon={playing ? Pause : Play}
        label={`${playing ? "Pause" : "Play"} ${of}`}
        onClick={() => setPlayingFrom(playing ? undefined : row === last ? 0 : row)}
      />
      <input
        type="range"
        className="grow"
        aria-label={`Time of ${of}`}
        aria-valuetext={time}
        max={last}
        value={row}
        onChange={({ target }) => {
          setPlayingFrom(undefined);
          onChange(target.valueAsNumber);
        }}
      />
      <span className="muted">t = {time}</span>
    </div>
  );
}
