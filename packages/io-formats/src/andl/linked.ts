import { warning, type FormatCode, type Net, type WriteContext, type WriteNet, type WriteResult } from "@hypetri/core";
import { hasData } from "../tables/has-data.ts";
import { readAndl } from "./read.ts";
import { writeAndl, writeCandl } from "./save.ts";

const readLinked: FormatCode["readLinked"] = async (file, { neighbours }) => {
  const read = readAndl(file);
  if (!hasData(read.net)) return read;
  const { net, diagnostics } = await (await import("../data/link.ts")).linkData(read.net, neighbours);
  return { ...read, net, diagnostics: [...read.diagnostics, ...diagnostics] };
};

async function writeWithData(write: WriteNet, given: Net, context: WriteContext): Promise<WriteResult> {
  const { neighbours, fileName = given.name } = context;
  if (!neighbours) return write(given, context);
  const unfolds = write === writeAndl && given.colours !== undefined;
  const { dataBeside } = await import("../data/beside.ts");
  const { net, files } = await dataBeside(unfolds ? context.unfold(given) : given, fileName, neighbours);
  const { content, losses } = await write(net, context);
  const said = unfolds ? [warning("ANDL has no colours, so the net is unfolded")] : [];
  return { content, files, losses: [...said, ...losses] };
}

/** The code of (C)ANDL with its data files, whose reader is loaded for a net that has some. */
export function linkedCode(coloured: boolean): FormatCode {
  const write = coloured ? writeCandl : writeAndl;
  return {
    read: readAndl,
    readLinked,
    write: (net, context) => (hasData(net) ? writeWithData(write, net, context) : write(net, context)),
  };
}
