import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { firefox, type BrowserContext } from "playwright-core";
import { findBrowser } from "./executable.ts";

/** A stock Firefox, driven over WebDriver BiDi. Playwright 1.65 and later send a command that the ESR does not know. */
export function launchFirefox() {
  const executablePath = findBrowser("Firefox", "FIREFOX", ["firefox-esr", "firefox"]);
  return firefox.launch({ channel: "moz-firefox", executablePath });
}

/** Firefox does not report the download of a blob, so the click on its link is turned into Playwright's event. */
export async function reportDownloads(context: BrowserContext, folder: string) {
  let count = 0;
  await context.exposeBinding("reportDownload", async ({ page }, name, dataUrl) => {
    const path = join(folder, `download-${++count}`);
    await writeFile(path, Buffer.from(dataUrl.split(",")[1], "base64"));
    page.emit("download", { path: async () => path, suggestedFilename: () => name });
  });
  await context.addInitScript(() => {
    const blobs = new Map();
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      blobs.set(url, blob);
      return url;
    };
    HTMLAnchorElement.prototype.click = function () {
      const reader = new FileReader();
      reader.onload = () => window.reportDownload(this.download, reader.result);
      reader.readAsDataURL(blobs.get(this.href));
    };
  });
}
