import { expr, type Expr, type NetEvent, type Place } from "@hypetri/core";
import type { EventMeaning } from "@hypetri/core/meaning";
import { xml, type XmlNode } from "../../xml/write.ts";
import { annotation, checkOf, listOf, notes, withPreface, type Document } from "./document.ts";
import { allOf, type Firing } from "./firing.ts";

/** At one instant a transition is first made ready again; then immediate ones fire, and then timed ones. */
const PRIORITY = { rearming: 3, immediate: 2, timed: 1 } as const;

/** The part of a period by which rounding may put a schedule's last attempt beyond its end. */
const SCHEDULE_SLACK = 1e-9;

type Assignment = readonly [variable: string, value: Expr];

interface EventParts extends Pick<NetEvent, "initiallyTrue" | "persistent" | "valuesAt"> {
  readonly trigger: Expr;
  readonly delay?: Expr;
  readonly priority?: Expr;
  readonly assignments: readonly Assignment[];
}

function eventElement(id: string, parts: EventParts, document: Document): XmlNode {
  const { trigger, delay, priority, assignments } = parts;
  return xml(
    "event",
    { id, useValuesFromTriggerTime: parts.valuesAt === "trigger" },
    xml("trigger", { initialValue: parts.initiallyTrue, persistent: parts.persistent }, document.truth(trigger)),
    delay && xml("delay", {}, document.number(delay)),
    priority && xml("priority", {}, document.number(priority)),
    listOf(
      "EventAssignments",
      assignments.map(([variable, value]) => xml("eventAssignment", { variable }, document.number(value))),
    ),
  );
}

export function addEvent(event: NetEvent, places: ReadonlyMap<string, Place>, document: Document): void {
  const { formulas, ids } = document;
  const meaning = formulas.events.get(event) as EventMeaning;
  const parse = (field: "delay" | "priority"): Expr | undefined =>
    meaning[field] && formulas.overIds(meaning[field], event, field);
  const assignments = meaning.assignments.flatMap(({ place, value, scale }, i): Assignment[] => {
    const target = places.get(place.id) as Place;
    const assigned = formulas.overIds(value, event, `assignments.${i}.value`);
    if (scale === undefined) return [[ids.of(target), assigned]];
    const factor = formulas.overIds(scale, event, `assignments.${i}.scale`);
    if (event.valuesAt === "trigger" && event.delay !== undefined && !document.isConstant(factor)) {
      const message = `event "${event.name}" turns a concentration into an amount when it is triggered`;
      document.lose(message, "That differs if the compartment changes during the delay.", event);
    }
    return [[ids.of(target), expr`${assigned} * ${factor}`]];
  });
  const trigger = formulas.overIds(meaning.trigger, event, "trigger");
  const parts = { ...event, trigger, delay: parse("delay"), priority: parse("priority"), assignments };
  document.lists.Events.push(withPreface(eventElement(ids.of(event), parts, document), notes(event.comment)));
}

/** Each changed place with its marking after the firing. */
function effectsOf({ connections }: Firing): Assignment[] {
  return connections.flatMap(({ id, place, marking, weights: { input, output, reset } }): Assignment[] => {
    if (place.fixed || !(input ?? output ?? reset)) return [];
    if (reset) return [[id, output ?? expr`0`]];
    const taken = input ? expr`${marking} - ${input}` : marking;
    return [[id, output ? expr`${taken} + ${output}` : taken]];
  });
}

function addHelper(wanted: string, value: number, document: Document): [id: string, value: Expr] {
  const id = document.ids.fresh(wanted);
  document.lists.Parameters.push(xml("parameter", { id, value, constant: false }, annotation("helper")));
  return [id, { op: "name", name: id }];
}

function ranked(priority: number): Omit<EventParts, "trigger" | "assignments"> {
  return { initiallyTrue: false, persistent: false, valuesAt: "firing", priority: expr`${priority}` };
}

/** An event fires only when its trigger turns true. To fire while it stays enabled, it is switched off and on again. */
function whileEnabled(firing: Firing, document: Document): EventParts {
  const [id, ready] = addHelper(`${firing.id}_ready`, 1, document);
  const rearming = eventElement(
    document.ids.fresh(`${firing.id}_rearm`),
    { ...ranked(PRIORITY.rearming), trigger: expr`${ready} < 1`, assignments: [[id, expr`1`]] },
    document,
  );
  document.lists.Events.push(withPreface(rearming, annotation("helper", { check: checkOf(rearming) })));
  const isImmediate = firing.transition.kind === "immediate";
  return {
    ...ranked(isImmediate ? PRIORITY.immediate : PRIORITY.timed),
    trigger: allOf([...firing.conditions(), expr`${ready} > 0`]),
    delay: isImmediate ? undefined : firing.expanded(),
    assignments: [...effectsOf(firing), [id, expr`0`]],
  };
}

/** Every attempt is an event, which counts itself and changes the marking only if the transition is enabled. */
function onSchedule(firing: Firing, document: Document): EventParts {
  const { value, every = expr`0`, until } = firing.timing;
  const [id, attempts] = addHelper(`${firing.id}_attempts`, 0, document);
  const first = value.op === "number" ? value : expr`max(${value}, 0)`;
  const next = expr`${first} + ${attempts} * ${every}`;
  const isEndless = !until || (until.op === "name" && until.name === "_SimEnd");
  const inTime = isEndless ? [] : [expr`${next} <= ${until} + ${SCHEDULE_SLACK} * ${every}`];
  const conditions = firing.conditions();
  const effects = effectsOf(firing).map(([place, after]): Assignment => {
    return [
      place,
      conditions.length > 0 ? expr`if(${allOf(conditions)}, ${after}, ${{ op: "name", name: place }})` : after,
    ];
  });
  return {
    ...ranked(PRIORITY.timed),
    trigger: allOf([expr`_SimTime >= ${next}`, expr`${attempts} < 1 | ${every} > 0`, ...inTime]),
    assignments: [...effects, [id, expr`${attempts} + 1`]],
  };
}

/** An immediate, deterministic or scheduled transition. */
export function addTimed(firing: Firing, document: Document): void {
  const parts = firing.transition.kind === "scheduled" ? onSchedule(firing, document) : whileEnabled(firing, document);
  const event = eventElement(firing.id, parts, document);
  const annotated = withPreface(event, notes(firing.transition.comment), firing.annotation(checkOf(event)));
  document.lists.Events.push(document.printer.print(annotated, 3));
}
