import { indexedPngUrl } from "../image/png.ts";
import { type Box, type Content, element } from "../svg/markup.ts";
import type { ColourScale } from "./colour-scale.ts";
import { cellAt, HEXAGON_TOP, type Lattice } from "./lattice.ts";

/** More cells than this are one embedded image, which is far smaller and quicker than their outlines. */
const MOST_OUTLINED = 4096;
/** A longer side is drawn in blocks of cells, as single ones would be too small to see. */
const MOST_BLOCKS = 500;
/** Up to this many hexagons on a side keep their shape in an image, which then has this many pixels on it. */
const HEXAGONS = { most: 250, pixels: 1000 };

/** A shade plus one for each pixel, row by row from the top; 0 where there is no cell. */
interface Bitmap {
  readonly pixels: Uint8Array;
  readonly width: number;
  /** The box that it covers, in the lattice's units. */
  readonly covers: { readonly width: number; readonly height: number };
}

function keepsHexagons({ hexagonal, width, height }: Lattice): boolean {
  return hexagonal && Math.max(width, height) <= HEXAGONS.most + 1;
}

/** Whether some cells are drawn as their mean. */
export function isAveraged(lattice: Lattice): boolean {
  const { hexagonal, columns, rows } = lattice;
  if (columns * rows <= MOST_OUTLINED) return false;
  return hexagonal ? !keepsHexagons(lattice) : Math.max(columns, rows) > MOST_BLOCKS;
}

/** Each pixel has the mean of the cells whose centres lie in it. */
function blocks(lattice: Lattice, values: Float64Array, { shadeOf }: ColourScale): Bitmap {
  const { columns, rows, starts, step } = lattice;
  const [wide, tall] = [Math.ceil(lattice.width / MOST_BLOCKS), Math.ceil(rows / MOST_BLOCKS)];
  const [width, height] = [Math.ceil(lattice.width / wide), Math.ceil(rows / tall)];
  const [sums, counts] = [new Float64Array(width * height), new Uint32Array(width * height)];
  const lines = Int32Array.from(starts, (_, j) => (height - 1 - Math.floor(j / tall)) * width);
  for (let i = 0, cell = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++, cell++) {
      if (Number.isNaN(values[cell])) continue;
      const pixel = lines[j] + Math.floor((starts[j] + i * step) / wide);
      sums[pixel] += values[cell];
      counts[pixel]++;
    }
  }
  const pixels = new Uint8Array(sums.length);
  for (let pixel = 0; pixel < pixels.length; pixel++) pixels[pixel] = shadeOf(sums[pixel] / counts[pixel]) + 1;
  return { pixels, width, covers: { width: width * wide, height: (height * tall * lattice.height) / rows } };
}

/** The cell under each pixel of the last sheet of hexagons, which all frames of a movie share. */
let lastHexagons: { readonly key: string; readonly gaps: Uint8Array; readonly cells: Int32Array } | undefined;

function hexagonsUnder(
  lattice: Lattice,
  values: Float64Array,
  width: number,
  height: number,
  density: number,
): Int32Array {
  const key = [lattice.columns, lattice.step, lattice.starts].join();
  if (
    lastHexagons?.key === key &&
    lastHexagons.gaps.every((gap, cell) => gap === Number(!Number.isFinite(values[cell])))
  ) {
    return lastHexagons.cells;
  }
  const cells = new Int32Array(width * height);
  for (let line = 0, pixel = 0; line < height; line++) {
    for (let x = 0; x < width; x++)
      cells[pixel++] = cellAt(lattice, values, (x + 0.5) / density, (height - line - 0.5) / density);
  }
  lastHexagons = { key, cells, gaps: Uint8Array.from(values, (value) => Number(!Number.isFinite(value))) };
  return cells;
}

/** Each pixel has the shade of the hexagon that it lies in. */
function hexagons(lattice: Lattice, values: Float64Array, { shadeOf }: ColourScale): Bitmap {
  const density = HEXAGONS.pixels / Math.max(lattice.width, lattice.height);
  const [width, height] = [Math.ceil(lattice.width * density), Math.ceil(lattice.height * density)];
  const cells = hexagonsUnder(lattice, values, width, height, density);
  const [shades, pixels] = [new Uint8Array(values.length), new Uint8Array(cells.length)];
  for (let cell = 0; cell < shades.length; cell++) shades[cell] = shadeOf(values[cell]) + 1;
  for (let pixel = 0; pixel < pixels.length; pixel++) if (cells[pixel] >= 0) pixels[pixel] = shades[cells[pixel]];
  return { pixels, width, covers: { width: width / density, height: height / density } };
}

function drawImage(lattice: Lattice, values: Float64Array, scale: ColourScale, area: Box): Content {
  const { pixels, width, covers } = (keepsHexagons(lattice) ? hexagons : blocks)(lattice, values, scale);
  const palette = Uint8Array.from(["#000000", ...scale.colours].join("").match(/\w\w/g) ?? [], (hex) =>
    parseInt(hex, 16),
  );
  const size = {
    width: (area.width * covers.width) / lattice.width,
    height: (area.height * covers.height) / lattice.height,
  };
  // Sharp pixels that are smaller than the screen's would leave cells out.
  const sharp = size.width >= width && size.height >= pixels.length / width;
  const image = element("image", {
    ...size,
    y: area.height - size.height,
    preserveAspectRatio: "none",
    style: `image-rendering:${sharp ? "pixelated" : "optimizeQuality"}`,
    href: indexedPngUrl(pixels, width, palette),
  });
  // The last blocks may overhang.
  return element("svg", { ...area }, image);
}

function outlineOf({ hexagonal, starts, step, bottom }: Lattice, i: number, j: number): string {
  if (!hexagonal) return `M${i} ${j}h1v1h-1z`;
  const [side, slope] = [HEXAGON_TOP, HEXAGON_TOP / 2].map((length) => length.toFixed(3));
  const foot = `${starts[j] + i * step} ${(bottom + j - HEXAGON_TOP).toFixed(3)}`;
  return `M${foot}l.5 ${slope}v${side}l-.5 ${slope}l-.5 -${slope}v-${side}z`;
}

/** One path for each shade. */
function drawOutlines(lattice: Lattice, values: Float64Array, { colours, shadeOf }: ColourScale, area: Box): Content {
  const paths = colours.map(() => "");
  values.forEach((value, cell) => {
    const shade = shadeOf(value);
    if (shade >= 0) paths[shade] += outlineOf(lattice, Math.floor(cell / lattice.rows), cell % lattice.rows);
  });
  const matrix = [area.width / lattice.width, 0, 0, -area.height / lattice.height, area.x, area.y + area.height];
  const transform = `matrix(${matrix.map((entry) => entry.toFixed(6)).join(" ")})`;
  // Slanted edges are smoothed, which would leave uneven seams.
  const edges = lattice.hexagonal
    ? { stroke: "#808080", "stroke-opacity": 0.6, "stroke-width": 0.04 }
    : { "shape-rendering": "crispEdges" };
  return element(
    "g",
    { transform, ...edges },
    paths.map((d, shade) => d && element("path", { d, fill: colours[shade] })),
  );
}

/** A sheet's cells in their shades, filling `area`. Cell (i, j) has `values[i * rows + j]`, or NaN. */
export function drawCells(lattice: Lattice, values: Float64Array, scale: ColourScale, area: Box): Content {
  return (values.length > MOST_OUTLINED ? drawImage : drawOutlines)(lattice, values, scale, area);
}
