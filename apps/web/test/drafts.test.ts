import fc from "fast-check";
import { expect, it } from "vitest";
import { DraftKeeper } from "../src/files/drafts/keeper.ts";

function shelf() {
  const records = new Map();
  return {
    records,
    list: async () => [...records.values()].map(({ summary }) => summary),
    load: async (id) => records.get(id)?.content,
    async put(summary, content) {
      if (!(records.get(summary.id)?.summary.time >= summary.time)) records.set(summary.id, { summary, content });
    },
    remove: async (id) => void records.delete(id),
  };
}

/** One file, servers that come and go on two ports, and tabs. A model is a number that no other edit gives. */
class World {
  counter = 1;
  disk = 0;
  kept = shelf();
  ports = [0, 1].map(() => ({ browser: shelf(), locks: new Set() }));
  server = { port: 0 };
  tabs = [];
  /** The models that were left in a closed tab or for the file, and not saved, edited or discarded since. */
  owed = new Set();
  /** Those that the user has turned down or got rid of. */
  banned = new Set();
}

/** Does with the keeper what the page does. */
class Tab {
  session = { id: undefined };

  constructor(world) {
    this.world = world;
  }

  get isConnected() {
    return this.server === this.world.server;
  }

  get edited() {
    return this.model !== this.base;
  }

  async load() {
    const { world } = this;
    this.server = world.server;
    const { browser, locks } = world.ports[this.server.port];
    const reach =
      (name) =>
      (...args) =>
        this.isConnected ? world.kept[name](...args) : Promise.reject(new Error("gone"));
    this.keeper = new DraftKeeper({
      browser,
      server: { list: reach("list"), load: reach("load"), put: reach("put") },
      tab: this.session,
      hold: (id) => (locks.add(id), (this.release = () => locks.delete(id))),
      held: async (ids) => new Set(ids.filter((id) => locks.has(id))),
      now: () => world.counter++,
      newId: () => `d${world.counter++}`,
    });
    await this.keeper.tidy();
    const { own, left } = await this.keeper.start({ identity: "file", version: `${world.disk}` });
    const draft = own?.edited ? own : left;
    await this.install(draft ? await this.keeper.load(draft) : { model: world.disk, base: world.disk }, draft);
  }

  async install(content, draft) {
    this.keeper.begin(draft);
    Object.assign(this, content);
    this.world.owed.delete(this.model);
    await this.write();
  }

  write(rejected) {
    const { model, base, edited } = this;
    return this.keeper.write({ name: "f", identity: "file", base: `${base}`, edited }, { model, base }, rejected);
  }

  async leave() {
    if (this.edited) await this.write();
    this.release();
  }

  /** What it showed is superseded. */
  async become(model, base = this.base) {
    if (this.edited) this.world.banned.add(this.model);
    Object.assign(this, { model, base });
    await this.write();
  }
}

const isShown = (world, model) => world.tabs.some((tab) => tab.model === model);

async function openTab(world) {
  const tab = new Tab(world);
  await tab.load();
  if (tab.edited) {
    expect(tab.base, "changes came back over a newer file").toBe(world.disk);
    expect(world.banned.has(tab.model), "changes came back that were over").toBe(false);
    const neighbours = world.tabs.filter(({ server }) => server.port === tab.server.port);
    expect(
      neighbours.map(({ model }) => model),
      "a tab took another's changes",
    ).not.toContain(tab.model);
  }
  world.tabs.push(tab);
}

/** The user's latest word on a model counts, so one that a tab still shows is not over. */
async function close(world, tab) {
  await tab.leave();
  world.tabs.splice(world.tabs.indexOf(tab), 1);
  if (!tab.edited) return;
  world.owed.add(tab.model);
  world.banned.delete(tab.model);
}

const STEPS = {
  open: openTab,
  close,
  edit: (world, tab) => tab.become(world.counter++),
  undo: (_, tab) => tab.become(tab.base),
  save: (world, tab) => tab.isConnected && tab.become((world.disk = tab.model), tab.model),
  async reload(world, tab) {
    if (!tab.isConnected) return;
    const expected = tab.edited ? tab.model : world.disk;
    await tab.leave();
    await tab.load();
    expect(tab.model, "a reload changed the model").toBe(expected);
  },
  async openTheFile(world, tab) {
    if (!tab.isConnected || !tab.edited) return;
    const { model } = tab;
    await tab.write(true);
    await tab.install({ model: world.disk, base: world.disk });
    world.owed.add(model);
    world.banned.add(model);
  },
  async discard(world, tab) {
    const [draft] = tab.isConnected ? await tab.keeper.unsaved() : [];
    if (!draft) return;
    const { model } = await tab.keeper.load(draft);
    await tab.keeper.discard(draft);
    world.owed.delete(model);
    world.banned.add(model);
  },
  changeOnDisk: (world) => (world.disk = world.counter++),
  restart: (world) => Object.assign(world, { server: { port: world.server.port }, missed: true }),
  /** The old port's tabs are closed. What no server has heard of is found only by a last look there. */
  async restartElsewhere(world) {
    if (world.missed) await Object.assign(new Tab(world), { install() {} }).load();
    world.missed = false;
    for (const tab of [...world.tabs]) await close(world, Object.assign(tab, { server: world.server }));
    world.server = { port: 1 - world.server.port };
  },
};

it("loses no edit and brings none back unasked, whatever is done in which order", async () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS), "edit", "edit", "open"), fc.nat(2));
  let restored = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 40 }), async (steps) => {
      const world = new World();
      for (const [name, which] of steps) {
        if (world.tabs.length === 0) await openTab(world);
        if (name === "open" && world.tabs.at(-1).edited) restored++;
        await STEPS[name](world, world.tabs[which % world.tabs.length]);
      }
      await openTab(world);
      const { keeper } = world.tabs.at(-1);
      const listed = await Promise.all((await keeper.unsaved()).map(async (draft) => (await keeper.load(draft)).model));
      expect(
        [...world.owed].filter((model) => !listed.includes(model) && !isShown(world, model)),
        "lost",
      ).toEqual([]);
      expect(
        listed.filter((model) => !world.owed.has(model)),
        "listed though over",
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(restored).toBeGreaterThan(100);
});

it("keeps a tab's edit that a tab at another port has taken and dropped", async () => {
  const world = new World();
  await openTab(world);
  const [first, { server }] = [world.tabs[0], world];
  await STEPS.edit(world, first);
  world.server = { port: 1 };
  await openTab(world);
  expect(world.tabs[1].model).toBe(first.model);
  await STEPS.undo(world, world.tabs[1]);
  world.server = server;
  await STEPS.reload(world, first);
  expect(first.edited).toBe(true);
});

it("hands the server what was edited without it, once its port is used again", async () => {
  const world = new World();
  await openTab(world);
  const [tab] = world.tabs;
  STEPS.restart(world);
  await STEPS.edit(world, tab);
  await close(world, tab);
  await STEPS.restartElsewhere(world);
  await openTab(world);
  expect(world.tabs[0].model).toBe(tab.model);
});
