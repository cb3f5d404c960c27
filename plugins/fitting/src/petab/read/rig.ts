import { type Constant, type Expr, expr, type Net, type NetEvent, type Observer, type Place } from "@hypetri/core";
import { mapExpression, parseExpression, printExpression } from "@hypetri/core/languages";
import type { SbmlSymbol } from "@hypetri/io-formats/sbml";
import { type Input, numberTerm, type Term } from "../study.ts";

const TIME = "_SimTime";
/** Stands for the end of a period that has none. */
const NEVER = 1e300;
/** How far before a period's end its triggers are read, relative to that time. */
const JUST_BEFORE = 1e-13;

function namesIn(formula: string): string[] {
  return formula.match(/[A-Za-z_]\w*/g) ?? [];
}

function withTime(formula: string, time: Expr): string {
  if (!formula.includes(TIME)) return formula;
  const replace = (part: Expr): Expr => (part.op === "name" && part.name === TIME ? time : part);
  return printExpression(mapExpression(parseExpression(formula), replace));
}

/** The net with each formula changed that a run evaluates. */
function mapRunFormulas(net: Net, change: (formula: string) => string): Net {
  const withBody = <T extends { body: string }>(element: T): T => ({ ...element, body: change(element.body) });
  return {
    ...net,
    transitions: net.transitions.map((transition) => ({
      ...transition,
      timing: transition.timing.map((timing) => ({ ...timing, value: change(timing.value) })),
    })),
    arcs: net.arcs.map((arc) => ({ ...arc, weight: change(arc.weight) })),
    functions: net.functions.map(withBody),
    rules: net.rules.map(withBody),
    observers: net.observers.map(withBody),
    events: net.events.map((event) => ({
      ...event,
      trigger: change(event.trigger),
      ...(event.delay && { delay: change(event.delay) }),
      ...(event.priority && { priority: change(event.priority) }),
      assignments: event.assignments.map((assignment) => ({ ...assignment, value: change(assignment.value) })),
    })),
  };
}

/**
 * Fits a model out so that one compiled net serves every period of every experiment. Constants then say how a period
 * starts, and observers give what formulas and the next period need. So derivatives follow by the chain rule alone.
 */
export class Rig {
  readonly model: Net;
  readonly constants: ReadonlyMap<string, Constant>;
  readonly places: ReadonlyMap<string, Place>;
  /** Whether the initial state depends on the time. */
  readonly startsByTime: boolean;
  readonly #prefix: string;
  readonly #per: ReadonlyMap<string, string | undefined>;
  /** The values of constants that are new or changed. */
  readonly #values = new Map<string, number>();
  readonly #columns = new Map<string, { readonly index: number; readonly of: Observer["of"] }>();
  /** The places whose start a period may set, and whether below 0. */
  readonly #settable = new Map<string, boolean>();
  readonly #writtenOut = new Map<string, string>();
  #resumesEvents = false;
  #readsObservers = false;

  constructor(model: Net, symbols: readonly SbmlSymbol[]) {
    this.#per = new Map(symbols.map(({ name, per }) => [name, per]));
    const { constants, places, rules, transitions, functions, events, observers } = model;
    const names = [constants, places, rules, transitions, functions, events, observers].flat().map(({ name }) => name);
    let prefix = "petab_";
    while (names.some((name) => name.startsWith(prefix))) prefix += "_";
    this.#prefix = prefix;

    const starts = new Map(symbols.map(({ name, timedStart }) => [name, timedStart]));
    const startOf = (name: string, formula: string): string => {
      const timed = starts.get(name);
      return timed ? withTime(timed, { op: "name", name: this.clock }) : formula;
    };
    this.model = {
      ...model,
      constants: constants.map((constant) => ({ ...constant, value: startOf(constant.name, constant.value) })),
      places: places.map((place) => ({ ...place, marking: startOf(place.name, place.marking) })),
    };
    this.constants = new Map(this.model.constants.map((constant) => [constant.name, constant]));
    this.places = new Map(this.model.places.map((place) => [place.name, place]));
    this.startsByTime =
      symbols.some(({ timedStart }) => timedStart) ||
      places.some(({ marking }) => this.#withRules(marking).includes(TIME));
  }

  /** The constant that holds the time at which the net's own time is 0. */
  get clock(): string {
    return this.own("clock");
  }

  /** Gives a constant a value, and makes it if the model has none of this name. */
  define(name: string, value: number): void {
    this.#values.set(name, value);
  }

  /** A constant of the rig's own. */
  own(role: string, value = 0): string {
    const name = this.#prefix + role;
    if (!this.#values.has(name)) this.define(name, value);
    return name;
  }

  /** The value that SBML's formulas mean by a constant, place or rule, or a transition's rate. */
  read(name: string, of: Observer["of"] = "places"): Term {
    const per = this.#per.get(name);
    return this.#column(per ? `${name}/${per}` : name, of);
  }

  observe(name: string): Term {
    const { body, of } = this.model.observers.find((observer) => observer.name === name) as Observer;
    this.#readsObservers = true;
    return this.#column(body, of);
  }

  /** What gives a constant or a place this value, in place of its own formula. */
  assign(name: string, value: Term, isCarried = false): Input[] {
    const place = this.places.get(name);
    if (!place) return [{ constant: name, value }];
    this.#settable.set(name, this.#settable.get(name) || (value.op === "number" && value.value < 0));
    return [
      { constant: this.own(`given_${name}`), value: numberTerm(1) },
      { constant: this.own(`start_${name}`), value, ...(isCarried && !place.signed && { isAmount: true }) },
    ];
  }

  sets(place: string): boolean {
    return this.#settable.has(place);
  }

  /** What lets each event go on from where the last period left its trigger. */
  resumeEvents(): Input[] {
    this.#resumesEvents = true;
    return this.model.events.map(({ trigger }, index) => {
      const time = parseExpression(`${TIME} - ${this.own("lag")}`);
      const value = this.#column(`if(${withTime(this.#withRules(trigger), time)}, 1, 0)`, "places");
      return { constant: this.own(`was_${index}`, Number(this.model.events[index].initiallyTrue)), value };
    });
  }

  /** What leaves the events that are due at a period's end to the next period, which changes its values first. */
  endAt(time: number): Input[] {
    if (this.model.events.length === 0) return [];
    return [
      { constant: this.own("until", NEVER), value: numberTerm(time) },
      { constant: this.own("lag"), value: numberTerm(JUST_BEFORE * (Math.abs(time) || 1)) },
    ];
  }

  /** The constants that the net's course or its columns depend on. */
  liveConstants(): Set<string> {
    const net = this.build();
    const live = new Set(net.places.flatMap(({ marking }) => namesIn(marking)));
    const addNames = (formula: string): string => {
      for (const name of namesIn(formula)) live.add(name);
      return formula;
    };
    mapRunFormulas(net, addNames);
    for (const { assignments } of net.events) for (const { scale = "" } of assignments) addNames(scale);
    for (const name of live) addNames(this.constants.get(name)?.value ?? "");
    return live;
  }

  columns(): Observer[] {
    return [...this.#columns].map(([body, { index, of }]) => {
      const name = `${this.#prefix}column_${index}`;
      return { id: name, name, of, body };
    });
  }

  /** With `clock`, that constant is added to the time. */
  build(clock?: string): Net {
    const { foreign: _, ...model } = this.model;
    const events = this.#resumesEvents
      ? model.events.flatMap((event, index) => this.#resumable(event, index))
      : model.events;
    const constants = new Map(this.constants);
    for (const [name, value] of this.#values) {
      const constant = constants.get(name) ?? { id: name, name, type: "double", group: "parameters" };
      constants.set(name, { ...constant, value: String(value) });
    }
    const net: Net = {
      ...model,
      places: model.places.map((place) => (this.sets(place.name) ? this.#settablePlace(place) : place)),
      constants: [...constants.values()],
      // One observer may read another.
      observers: [...(this.#readsObservers ? model.observers : []), ...this.columns()],
      events,
      views: [],
    };
    if (!clock) return net;
    const time = expr`${{ op: "name", name: TIME }} + ${{ op: "name", name: clock }}`;
    return mapRunFormulas(net, (formula) => withTime(formula, time));
  }

  #column(body: string, of: Observer["of"]): Term {
    const column = this.#columns.get(body) ?? { index: this.#columns.size, of };
    this.#columns.set(body, column);
    return { op: "column", index: column.index };
  }

  /** The formula with the rules written out through which it reads the time. */
  #withRules(formula: string): string {
    return formula.replace(/[A-Za-z_]\w*/g, (name) => {
      if (!this.#writtenOut.has(name)) {
        this.#writtenOut.set(name, name);
        const body = this.#withRules(this.model.rules.find((rule) => rule.name === name)?.body ?? "");
        if (body.includes(TIME)) this.#writtenOut.set(name, `(${body})`);
      }
      return this.#writtenOut.get(name) ?? name;
    });
  }

  #settablePlace(place: Place): Place {
    const { name, marking } = place;
    const per = this.#per.get(name);
    const start = this.own(`start_${name}`) + (per ? `*${per}` : "");
    return {
      ...place,
      marking: `if(${this.own(`given_${name}`)}, ${start}, ${marking})`,
      ...(this.#settable.get(name) && { signed: true }),
    };
  }

  /** Whether a trigger was true before the start is no number of a net, so there is an event for either case. */
  #resumable(event: NetEvent, index: number): NetEvent[] {
    const [was, until] = [this.own(`was_${index}`), this.own("until", NEVER)];
    return [true, false].map((initiallyTrue) => {
      const name = initiallyTrue === event.initiallyTrue ? event.name : `${this.#prefix}event_${event.name}`;
      const trigger = `(${event.trigger}) & (${was} = ${Number(initiallyTrue)}) & (${TIME} < ${until})`;
      return { ...event, id: name, name, trigger, initiallyTrue };
    });
  }
}
