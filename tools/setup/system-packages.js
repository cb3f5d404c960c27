import { spawnSync } from "node:child_process";

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: "ignore" }).status === 0;

/** The programs that some tests drive, with their Debian packages. */
const NEEDS = [
  {
    name: "Chromium",
    packages: ["chromium", "chromium-headless-shell", "fonts-liberation"],
    isThere: () => process.env.CHROMIUM !== undefined || succeeds("chromium-headless-shell", "--version"),
  },
  {
    name: "Firefox",
    packages: ["firefox-esr"],
    isThere: () => [process.env.FIREFOX, "firefox-esr", "firefox"].some((name) => name && succeeds(name, "--version")),
  },
  { name: "Redis", packages: ["redis-server"], isThere: () => succeeds("redis-server", "--version") },
  { name: "libSBML", packages: ["python3-sbml5"], isThere: () => succeeds("/usr/bin/python3", "-c", "import libsbml") },
  {
    name: "pdflatex",
    packages: ["texlive-latex-base", "texlive-latex-recommended", "texlive-pictures", "lmodern"],
    isThere: () => succeeds("kpsewhich", "tikz.sty", "booktabs.sty", "lmodern.sty"),
  },
];

/** Installs what is missing where that needs no password, and otherwise says how. */
export function installSystemPackages() {
  const missing = NEEDS.filter(({ isThere }) => !isThere());
  if (missing.length === 0) return;
  const install = ["install", "--yes", "--no-install-recommends", ...missing.flatMap(({ packages }) => packages)];
  const prefix = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const apt = (...args) => {
    const [command, ...rest] = [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
    return spawnSync(command, rest, { stdio: ["ignore", "ignore", "inherit"] }).status === 0;
  };
  const names = missing.map(({ name }) => name).join(", ");
  console.error(`Some tests need ${names}; trying to install that.`);
  if (succeeds("apt-get", "--version")) {
    apt("update");
    if (apt(...install)) return;
  }
  console.error(`The tests that need ${names} will fail. On Debian: sudo apt-get ${install.join(" ")}`);
}
