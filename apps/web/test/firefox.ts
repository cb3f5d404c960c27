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
async function reportDownloads(context: BrowserContext, folder: string) {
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

/** Here `fill` assigns a field's value by script, which React takes for its own doing unless the value moves past it. */
function letReactSeeFills() {
  addEventListener(
    "input",
    ({ isTrusted, target }) => {
      if (isTrusted || !(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return;
      if (["file", "checkbox", "radio"].includes(target.type)) return;
      const { value } = target;
      target.value = `${value} `;
      Reflect.set(Object.getPrototypeOf(target), "value", value, target);
    },
    true,
  );
}

/** Makes up for what Playwright does differently over BiDi, so that scenarios need not know their browser. */
export async function adaptToFirefox(context: BrowserContext, downloads: string) {
  await reportDownloads(context, downloads);
  await context.addInitScript(letReactSeeFills);
}
