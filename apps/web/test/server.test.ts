import { chmod, lstat, mkdir, mkdtemp, readdir, readFile, rm, stat, symlink, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { serveWorkbench } from "../src/server/index.ts";

let folder, app, file;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "hypetri-server-"));
  [app, file] = [join(folder, "app"), join(folder, "tänk.andl")];
  await mkdir(app);
  await writeFile(join(app, "index.html"), "<html><head></head></html>");
  await writeFile(file, "first");
  await writeFile(join(folder, "neighbour.html"), "not for the page");
});
afterEach(() => rm(folder, { recursive: true }));

/** Starts a server, and gives a way to send it a path as it is written, with any headers. */
async function start(options = {}) {
  const server = await serveWorkbench({ file, port: 0, app, ...options });
  onTestFinished(() => server.close());
  const { hostname, port, pathname } = new URL(server.url);
  const send = (path, { body, ...rest } = {}) =>
    new Promise((resolve, reject) => {
      const answer = async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
      request({ hostname, port, path: path.startsWith("/") ? path : pathname + path, ...rest }, answer)
        .on("error", reject)
        .end(body);
    });
  const save = (body, version, headers = {}) =>
    send("model", { method: "PUT", body, headers: { "If-Match": version, ...headers } });
  return { hostname, port, pathname, send, save, version: async () => (await send("model")).headers.etag };
}

describe("the guards", () => {
  it("listens on the loopback address, with another token at each start", async () => {
    const [one, other] = [await start(), await start()];
    expect(one.hostname).toBe("127.0.0.1");
    expect(one.pathname).toMatch(/^\/[\w-]{32}\/$/);
    expect((await one.send("model")).body).toBe("first");
    for (const path of ["/", "/model", "//model", `${other.pathname}model`, other.pathname]) {
      expect((await one.send(path)).status, path).toBe(403);
    }
  });

  it("refuses another Host and another Origin, though the token is right", async () => {
    const { send, save, version, port } = await start();
    expect((await send("", { headers: { Host: `localhost:${port}` } })).status).toBe(200);
    for (const Host of [`other.invalid:${port}`, `127.0.0.1.other.invalid:${port}`, "127.0.0.1"]) {
      expect((await send("model", { headers: { Host } })).status, Host).toBe(403);
    }
    for (const Origin of ["http://other.invalid", "null", "http://127.0.0.1"]) {
      expect((await save("theirs", await version(), { Origin })).status, Origin).toBe(403);
    }
    expect(await readFile(file, "utf8")).toBe("first");
    expect((await save("ours", await version(), { Origin: `http://127.0.0.1:${port}` })).status).toBe(204);
  });

  it("reaches no file but the model, and changes no file of the app", async () => {
    const { send } = await start();
    for (const path of ["../neighbour.html", "..%2Fneighbour.html", "model/../../neighbour.html", "neighbour.html"]) {
      expect((await send(path)).status, path).toBe(404);
    }
    expect((await send("model?file=neighbour.html")).body).toBe("first");
    expect((await send("index.html", { method: "PUT", body: "x" })).status).toBe(405);
    expect((await send("model", { method: "DELETE" })).status).toBe(405);
  });

  it("offers no model when it was given none", async () => {
    const { send, save } = await start({ file: undefined });
    expect((await send("")).body).not.toContain("hypetri-model");
    expect((await save("x", '"absent"')).status).toBe(404);
  });
});

it("gives the files beside the model, but none that is hidden or outside its folder", async () => {
  await mkdir(join(folder, "model/data"), { recursive: true });
  for (const name of ["model/data/a b.csv", "model/.hidden"]) await writeFile(join(folder, name), "content");
  await symlink(file, join(folder, "model/link"));
  const { send } = await start({ file: join(folder, "model/net.xml") });
  const beside = (path, how) => send(`beside/${encodeURIComponent(path)}`, how);
  expect(await beside("data/a b.csv")).toMatchObject({ status: 200, body: "content" });
  expect((await beside("absent.csv")).status).toBe(204);
  for (const path of [".hidden", "../tänk.andl", "data/../../tänk.andl", file, "link"]) {
    expect((await beside(path)).body, path).toMatch(/outside the model's folder/);
  }
  expect((await beside("data/a b.csv", { method: "PUT", body: "x" })).status).toBe(405);
});

it("keeps the latest of each draft for every server with its folder", async () => {
  const state = join(folder, "state");
  const [one, other] = [await start({ state }), await start({ state })];
  const put = (id, time, content) =>
    one.send(`drafts/${id}`, { method: "PUT", body: `${JSON.stringify({ id, time, edited: true })}\n${content}` });
  await put("a", 2, "later");
  await put("a", 1, "earlier");
  expect(JSON.parse((await other.send("drafts/")).body)).toEqual([{ id: "a", time: 2, edited: true }]);
  expect((await other.send("drafts/a")).body).toBe("later");
  expect((await put("..%2Fb", 1, "")).status).toBe(404);
  expect((await one.send("drafts/b", { method: "PUT", body: "no summary" })).status).toBe(400);
});

describe("saving", () => {
  it("replaces the file at one stroke, keeps its mode and leaves nothing behind", async () => {
    await chmod(file, 0o640);
    const [{ save, version }, before] = [await start(), await stat(file)];
    expect((await save("second", await version())).headers.etag).toBe(await version());
    expect(await readFile(file, "utf8")).toBe("second");
    const after = await stat(file);
    expect(after.ino).not.toBe(before.ino);
    expect(after.mode).toBe(before.mode);
    expect((await readdir(folder)).sort()).toEqual(["app", "neighbour.html", "tänk.andl"]);
  });

  it("refuses to replace a version that the page has not seen", async () => {
    const { send, save, version } = await start();
    const seen = await version();
    await writeFile(file, "other");
    expect(await save("mine", seen)).toMatchObject({ status: 412, body: "tänk.andl has changed on the disk." });
    expect((await send("model", { method: "PUT", body: "mine" })).status).toBe(428);
    expect(await readFile(file, "utf8")).toBe("other");
  });

  it("lets one of two simultaneous saves through", async () => {
    const { save, version } = await start();
    const seen = await version();
    const answers = await Promise.all([save("a", seen), save("b", seen)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 412]);
  });

  it("creates a file that does not exist yet, and writes through a link", async () => {
    const fresh = await start({ file: join(folder, "new.andl") });
    expect((await fresh.send("model")).status).toBe(204);
    await fresh.save("new", await fresh.version());
    expect(await readFile(join(folder, "new.andl"), "utf8")).toBe("new");

    await symlink(file, join(folder, "link.andl"));
    const linked = await start({ file: join(folder, "link.andl") });
    await linked.save("through", await linked.version());
    expect(await readFile(file, "utf8")).toBe("through");
    expect((await lstat(join(folder, "link.andl"))).isSymbolicLink()).toBe(true);
  });
});

it("says what is wrong with the file, the build or the port", async () => {
  await expect(start({ file: folder })).rejects.toThrow(/is not a file/);
  await expect(start({ file: join(folder, "missing", "net.andl") })).rejects.toThrow(/folder of .* does not exist/);
  await expect(start({ app: join(folder, "unbuilt") })).rejects.toThrow(/no built workbench/);
  const { port } = await start();
  await expect(start({ port: Number(port) })).rejects.toThrow(`port ${port} is in use`);
});
