import { chromium } from "playwright-core";
import { findBrowser } from "./executable.ts";

// The shell is the same engine without a window, whose toolbar costs each scenario more than the app does to start.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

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
