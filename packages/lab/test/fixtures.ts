import { addValueSet, setValue } from "@hypetri/editor";
import { Workbench } from "@hypetri/standard";
import { begin, conclude, createLabService, experimentOf, hear, IDLE, recordingOf, UNTOUCHED } from "../src/index.ts";

export const workbench = new Workbench();
export const read = async (text) => (await workbench.read("net", text)).net;
export const idOf = (net, name) => [...net.constants, ...net.places].find((element) => element.name === name).id;

/** A decays at the rate k, which is 1 in Main and 2 in High. N is a count that nothing changes. */
export async function decay() {
  const net = await read(`hpn [decay] { constants: double k = 1;
    places: continuous: A = 100; discrete: N = 3;
    transitions: continuous: leave : : [A - 1] : k * A; }`);
  const timed = { ...net, settings: { end: 1, points: 1 } };
  return setValue(addValueSet(timed, net.constants[0].group, "High"), idOf(net, "k"), "value", "2", "High");
}

export const trialOf = (net, setup = {}) => ({ net, setup: { ...UNTOUCHED, live: false, threads: 1, ...setup } });
export const viewOf = (parts = {}) => ({ id: "v", name: "", viewer: "xy", of: "places", curves: [], ...parts });

/** A front end without a page. */
export class FrontEnd {
  course = IDLE;
  lab = createLabService(workbench, (news) => (this.course = hear(this.course, news)));
  runs = 0;

  async run(trial, views = [viewOf()]) {
    const [run, recording] = [++this.runs, recordingOf(workbench, trial, views)];
    this.course = begin(this.course, { run, ranOn: trial, recording, again: false });
    const conclusion = await this.lab.conduct({ run, ...experimentOf(workbench, trial, recording) });
    if (this.course.run === run) this.course = conclude(this.course, conclusion, 0);
    return this;
  }

  /** The rows of the figure's CSV, each with its cells by heading. */
  async rows(view = viewOf()) {
    const text = await (await this.lab.figureCsv({ view, viewer: view.viewer }, {})).text();
    const [names, ...lines] = text
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    return lines.map((cells) =>
      Object.fromEntries(cells.map((cell, i) => [names[i], isNaN(+cell) || !cell ? cell : +cell])),
    );
  }

  async svg(view) {
    return (await this.lab.draw({ view, viewer: view.viewer }, {})).svg;
  }
}
