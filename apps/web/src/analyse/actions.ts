// What a result can do to the model.
import { formulaOf, type Start } from "@hypetri/lab";
import { startSimulation } from "../simulation/index.ts";
import { editNet, getNet } from "../state/document.ts";
import { showWorkspace } from "../state/navigation.ts";
import { asSentence, notify } from "../state/notices.ts";
import { changeSetup, getTrial, override, useSetup } from "../state/setup.ts";
import { changeInquiry, type Held } from "./inquiries.ts";

/** Simulates with a start's values as trial values, over those that were analysed. */
export async function runFrom({ lab, call }: Held, finding: Promise<Start | undefined>): Promise<void> {
  const start = await finding;
  if (!start) return;
  changeSetup("Change the experiment", { experiment: "simulate" });
  useSetup.setState({ overrides: new Map(Object.entries({ ...call.set, ...start.set })) });
  changeInquiry(lab, () => ({ ledTo: getTrial() }));
  if (start.warnings.length > 0) notify(start.warnings.map(({ message }) => asSentence(message)).join(" "));
  showWorkspace("simulate");
  startSimulation();
}

/** One undoable edit. A trial value would hide what the advice has set, and so goes. */
export async function applyAdvice({ lab, analysis }: Held): Promise<void> {
  const present = getNet();
  const advised = await lab.call("advised", present);
  if (getNet() !== present) return notify("The model changed meanwhile, so nothing was applied.", "fault");
  if (!editNet(analysis.advice ?? "Apply the advice", () => advised)) return;
  const [old, next] = [present, advised].map(
    (net) => new Map([...net.constants, ...net.places].map((element) => [element.name, formulaOf(net, element)])),
  );
  for (const name of useSetup.getState().overrides.keys())
    if (old.get(name) !== next.get(name)) override(name, undefined);
  changeInquiry(lab, () => ({ ledTo: getTrial(), applied: getTrial() }));
}
