import { counted, type Point } from "@hypetri/core";
import { Pause, Play, RotateCcw, StepBack, StepForward } from "lucide-react";
import { useEffect, useMemo, useState, type MouseEvent, type ReactNode } from "react";
import { Canvas } from "../canvas/Canvas.tsx";
import type { Mark } from "../canvas/elements.tsx";
import type { Viewport } from "../canvas/viewport.ts";
import { Button, DiagnosticList, Field, IconButton, Menu, MenuAt, Section, type MenuItem } from "../controls/index.ts";
import { PageTree } from "../draw/PageTree.tsx";
import { TrialValuesNote } from "../simulation/index.ts";
import { useEditor } from "../state/document.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import type { EnabledTransition, GameView } from "@hypetri/lab";
import "./animate.css";
import { tappedElement } from "./ReplayCanvas.tsx";
import { gameScene, Tokens } from "./Tokens.tsx";
import { useGame, type Game } from "./game.ts";

const MOST_LISTED = 200;
const rounded = (time: number): number => Number(time.toPrecision(4));

function bindingItems({ name, count, bindings }: EnabledTransition, play: Game["play"]): MenuItem[] {
  const items = bindings.map(({ instance, colours }) => ({
    label: `${name} ${colours}`,
    onSelect: () => play({ fire: instance }),
  }));
  return count > items.length
    ? [...items, { label: `and ${count - items.length} more`, disabled: true, onSelect: () => undefined }]
    : items;
}

function Controls({ view, error, play }: Game & { readonly view: GameView }): ReactNode {
  const [wanted, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(1);
  const playing = wanted && !view.dead && !error;
  useEffect(() => {
    const timer = playing ? setTimeout(() => play("step"), 1000 / 2 ** speed) : undefined;
    return () => clearTimeout(timer);
  }, [playing, view, speed]);
  const stopAnd = (move: "step" | "back" | "reset") => (): void => {
    setPlaying(false);
    play(move);
  };
  return (
    <Section title="Token game">
      <div className="row">
        <Button
          variant="primary"
          className="grow"
          icon={playing ? Pause : Play}
          disabled={view.dead}
          onClick={() => setPlaying(!playing)}
        >
          {playing ? "Pause" : "Play"}
        </Button>
        <IconButton icon={StepBack} label="Go back" disabled={view.firings === 0} onClick={stopAnd("back")} />
        <IconButton icon={StepForward} label="Step" disabled={view.dead} onClick={stopAnd("step")} />
        <IconButton icon={RotateCcw} label="Start again" disabled={view.firings === 0} onClick={stopAnd("reset")} />
      </div>
      <Field label="Speed">
        <input
          type="range"
          aria-label="Speed"
          min={0}
          max={5}
          value={speed}
          onChange={({ target }) => setSpeed(Number(target.value))}
        />
      </Field>
      <p className="muted" role="status">
        {`${counted(view.firings, "firing")}, time ${rounded(view.time)}.`} {view.dead && "Nothing more can fire."}
      </p>
    </Section>
  );
}

function Lists({ view: { enabled, history }, play }: Game & { readonly view: GameView }): ReactNode {
  return (
    <>
      <Section title="Enabled">
        <div className="chips" role="group" aria-label="Enabled transitions">
          {enabled.slice(0, MOST_LISTED).map((transition) =>
            transition.count > 1 ? (
              <Menu
                key={transition.id}
                label={`${transition.name} (${transition.count})`}
                items={bindingItems(transition, play)}
              />
            ) : (
              <Button
                key={transition.id}
                variant="quiet"
                onClick={() => play({ fire: transition.bindings[0].instance })}
              >
                {`${transition.name} ${transition.bindings[0].colours}`.trim()}
              </Button>
            ),
          )}
          {enabled.length === 0 && <p className="muted">No transition is enabled.</p>}
        </div>
      </Section>
      {history.length > 0 && (
        <Section title="Fired">
          <ol aria-label="Firings, the latest first">
            {history.map(({ name, time }, i) => (
              <li key={i} className="row">
                <span className="grow truncate">{name}</span>
                <span className="hint">{rounded(time)}</span>
              </li>
            ))}
          </ol>
        </Section>
      )}
    </>
  );
}

export function AnimateWorkspace(): ReactNode {
  const { net, page } = useEditor();
  const game = useGame();
  const { view, error, play } = game;
  const [viewports] = useState(() => new Map<string, Viewport>());
  const [choice, setChoice] = useState<{ at: Point; transition: EnabledTransition }>();
  const scene = useMemo(() => gameScene(net, page, view), [net, page, view]);
  const marks = useMemo(() => new Map(view?.enabled.map(({ id }): [string, Mark] => [id, "enabled"])), [view]);
  const onTap = (event: MouseEvent): void => {
    const id = tappedElement(event);
    const transition = view?.enabled.find((enabled) => enabled.id === id);
    if (transition?.count === 1) play({ fire: transition.bindings[0].instance });
    else if (transition) setChoice({ at: { x: event.clientX, y: event.clientY }, transition });
  };
  return (
    <>
      {net.coarseNodes.length > 0 && (
        <aside className="sidebar left">
          <PageTree />
        </aside>
      )}
      <Canvas
        role="group"
        aria-label="Net"
        className="panning"
        {...{ scene, marks, onTap }}
        memory={viewports}
        overlay={view?.fired && <Tokens key={view.firings} scene={scene} transition={view.fired} />}
        pans={() => true}
      >
        <p className="canvas-hint">Click a transition with a halo to fire it.</p>
        {choice && (
          <MenuAt
            label="Bindings"
            at={choice.at}
            items={bindingItems(choice.transition, play)}
            onClose={() => setChoice(undefined)}
          />
        )}
      </Canvas>
      <aside className="sidebar right game" aria-label="Token game">
        {view && <Controls {...game} view={view} />}
        <div className="scroll">
          {error !== undefined && (
            <Section title="The game cannot go on">
              <DiagnosticList diagnostics={diagnosticsOf(error)} />
            </Section>
          )}
          {view ? <Lists {...game} view={view} /> : error === undefined && <p className="empty">Unfolding…</p>}
        </div>
        <TrialValuesNote />
      </aside>
    </>
  );
}
