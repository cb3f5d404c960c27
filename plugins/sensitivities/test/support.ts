import { Workbench } from "@hypetri/standard";

export const workbench = new Workbench();

export async function netOf(text, name = "net.andl") {
  const { net, diagnostics } = await workbench.read(name, text);
  const faults = diagnostics.filter(({ severity }) => severity === "error");
  if (faults.length > 0) throw new Error(faults.map(({ message }) => message).join("\n"));
  return net;
}
