import { chromium } from "playwright-core";
import { findBrowser } from "./executable.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

// Playwright itself makes a new profile and passes --headless.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launchChromium() {
  return chromium.launch({ executablePath: findBrowser("Chromium", "CHROMIUM", NAMES), args: FLAGS });
}
