import { printExpression } from "@hypetri/core/languages";
import type { Document } from "./document.ts";
import type { Firing } from "./firing.ts";
import { vanishesBelow } from "./reactions.ts";

const KEPT_FOR_US = "Hypetri reads it back from an annotation; other tools do not.";

/** Whether a continuous transition goes on taking from a place that is empty. */
function drainsEmptyPlace(firing: Firing): boolean {
  const rate = firing.expanded();
  return firing.connections.some(
    ({ id, place, weights }) => weights.input && !place.fixed && !place.signed && !vanishesBelow(rate, id, 1),
  );
}

/** What other tools will simulate differently, or not see. */
export function listLosses(firings: readonly Firing[], document: Document): void {
  const { net, ids } = document;
  const ofKind = (kind: string): Firing[] => firings.filter(({ transition }) => transition.kind === kind);
  if (ofKind("stochastic").length > 0 && ofKind("continuous").length > 0) {
    document.lose("SBML does not tell stochastic reactions from continuous ones", KEPT_FOR_US);
  }
  const bursting = ofKind("stochastic").find(({ connections }) =>
    connections.some(({ weights }) => weights.output && document.formulas.isRandom(weights.output)),
  );
  if (bursting) {
    const message = "SBML does not say that a random stoichiometry is drawn once for each firing";
    document.lose(message, KEPT_FOR_US, bursting.transition);
  }
  const immediate = ofKind("immediate");
  if (new Set(immediate.map(({ timing }) => printExpression(timing.value))).size > 1) {
    const message = "SBML draws among simultaneous events uniformly, not by the weights of immediate transitions";
    document.lose(message, KEPT_FOR_US, immediate[0].transition);
  }
  const fast = document.version === 2 && net.transitions.find((transition) => transition.fast);
  if (fast) {
    const message = "the formulas need SBML level 3 version 2, in which fast reactions become ordinary ones";
    document.lose(message, KEPT_FOR_US, fast);
  }
  const draining = net.settings.semantics === "bio" ? undefined : ofKind("continuous").find(drainsEmptyPlace);
  if (draining) {
    const { transition } = draining;
    const message = `SBML has no adaptive semantics, so "${transition.name}" may drive a species below 0`;
    document.lose(message, KEPT_FOR_US, transition);
  }
  for (const element of ids.renamed) {
    document.lose(`"${element.name}" gets the id "${ids.of(element)}"`, undefined, element);
  }
  const nodes = [...net.places, ...net.transitions];
  const { methodOptions, solver, solverOptions, linearSolver, linearSolverOptions } = net.settings;
  const { authors, created, keywords, references } = net.info ?? {};
  const dropped = [
    net.valueSets.some(({ sets }) => sets.length > 0) && "the value sets that are not chosen",
    net.constants.some(({ type }) => type !== "double") && "the types of constants",
    nodes.some(({ graphics }) => graphics?.length) && "the layout",
    net.coarseNodes.length > 0 && "the hierarchy",
    (net.notes.length > 0 || net.arcs.some(({ comment }) => comment)) && "the notes on the canvas and on arcs",
    net.views.length > 0 && "the views",
    net.settings.times && "the output times",
    (methodOptions ?? solver ?? solverOptions ?? linearSolver ?? linearSolverOptions) &&
      "the solvers and their options",
    (authors || created || keywords || references) && "the authors, date, keywords and references",
  ].filter(Boolean);
  if (dropped.length > 0) document.lose(`SBML does not keep ${dropped.join("; ")}`);
}
