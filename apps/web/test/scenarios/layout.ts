import { expect } from "vitest";
import { scenario } from "../harness.ts";
import { figure } from "./simulating.ts";

scenario("a heat map keeps the page's height beside a wide net", async ({ page, openExample }) => {
  await openExample("Calcium sparks");
  await figure(page).waitFor();
  expect((await figure(page).boundingBox()).height).toBeGreaterThan(400);
});
