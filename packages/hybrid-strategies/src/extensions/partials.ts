import type { Term } from "@hypetri/core";
import { bindingsOf, gradientOf, interpret, type Program, type Shape } from "@hypetri/kernel";

/** The exact derivatives of a program's rates by its places. */
export class Partials {
  private readonly program: Program;
  private readonly gradients = new Map<Shape, [Term, Term][]>();

  constructor(program: Program) {
    this.program = program;
  }

  /** The program's values that a transition's rate reads. */
  readBy(transition: number): number[] {
    const bindings = bindingsOf(this.program, transition);
    return Array.from(this.program.shapeOf(transition).reads, (slot) => bindings[slot]);
  }

  /** By each place and parameter, at the program's values. */
  of(transition: number): [index: number, partial: number][] {
    const { program } = this;
    const [shape, bindings] = [program.shapeOf(transition), bindingsOf(program, transition)];
    const isVariable = (leaf: Term): boolean => leaf.op === "slot" || leaf.op === "time";
    const gradient = this.gradients.get(shape) ?? [...gradientOf(program.terms, shape.rate, isVariable)];
    this.gradients.set(shape, gradient);
    const indexOf = (leaf: Term): number => (leaf.op === "slot" ? bindings[leaf.index] : program.layout.time);
    const valueOf = (leaf: Term): number => program.values[indexOf(leaf)];
    return gradient.map(([leaf, partial]) => [indexOf(leaf), interpret(partial, valueOf)]);
  }
}
