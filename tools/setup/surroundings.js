/** As `engines` in the manifests has it. */
export function isSupportedNode(version) {
  const [major, minor] = version.split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
}

/** These are npm's own settings too, which a user may have in the environment. */
const SHARED = ["--progress", "--version", "--help", "--json", "--config"];

/**
 * The flags of a help text that npm has taken for its own, and left only in the environment. It does so without `--`
 * before them, and PowerShell removes that.
 */
export function swallowedFlags(help, env) {
  const names = new Set(Object.keys(env).map((name) => name.toLowerCase()));
  const flags = new Set(help.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm));
  const isSet = (flag) => names.has(`npm_config_${flag.replace(/^--(no-)?/, "").replaceAll("-", "_")}`);
  return [...flags].filter((flag) => isSet(flag) && !SHARED.includes(flag));
}
