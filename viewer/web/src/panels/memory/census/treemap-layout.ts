import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import type { Grouping, Measure, TypeRow } from "./census-table";

/** In square pixels. Whatever would be smaller joins the rest, which also bounds the number of tiles. */
const leastGroup = 900;
const leastTile = 120;
const titleWidth = 60;
const titleHeight = 17;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Tile extends Box {
  /** Absent where it stands for several small types. */
  readonly row?: TypeRow;
  readonly types: number;
  readonly value: number;
}

export interface TileGroup extends Box {
  /** Absent where it stands for several small groups. */
  readonly name?: string;
  readonly value: number;
  readonly hasTitle: boolean;
  readonly tiles: readonly Tile[];
}

interface Part {
  readonly name?: string;
  readonly row?: TypeRow;
  readonly types: number;
  readonly value: number;
  readonly children?: readonly Part[];
}

/** Groups and tiles, the largest first, in the pixels of the whole. Rows whose measure is not above 0 are left out. */
export function layOutTreemap(
  rows: readonly TypeRow[],
  measure: Measure,
  grouping: Grouping,
  size: { readonly width: number; readonly height: number },
): TileGroup[] {
  const byGroup = new Map<string, Part[]>();
  for (const row of rows) {
    if (row[measure] <= 0) continue;
    const parts = byGroup.get(row.type[grouping]) ?? [];
    byGroup.set(row.type[grouping], parts);
    parts.push({ row, types: 1, value: row[measure] });
  }

  const all = [...byGroup].map(([name, children]) => ({ name, children, ...totalOf(children) }));
  const perPixel = totalOf(all).value / (size.width * size.height);
  const children = withRest(all, leastGroup * perPixel).map((group) => ({
    ...group,
    children: group.children ? withRest(group.children, leastTile * perPixel) : [group],
  }));

  // Decided once, since rounding changes the sizes afterwards.
  const titled = new Set<Part>();
  const roomForTitle = ({ depth, data, x0, x1, y0, y1 }: Corners & { depth: number; data: Part }) => {
    if (depth !== 1 || data.name === undefined || x1 - x0 < titleWidth || y1 - y0 < 2 * titleHeight) return 0;
    titled.add(data);
    return titleHeight;
  };
  const root = treemap<Part>()
    .tile(treemapSquarify.ratio(1.2))
    .size([size.width, size.height])
    .round(true)
    .paddingInner(({ depth }) => (depth === 0 ? 3 : 1))
    .paddingTop(roomForTitle)(
    hierarchy<Part>({ ...totalOf(all), children }).sum((part) => (part.children ? 0 : part.value)),
  );
  return (root.children ?? []).map((group) => ({
    ...boxOf(group),
    name: group.data.name,
    value: group.data.value,
    hasTitle: titled.has(group.data),
    tiles: (group.children ?? []).map((tile) => ({ ...boxOf(tile), ...tile.data })),
  }));
}

type Corners = Readonly<Record<"x0" | "x1" | "y0" | "y1", number>>;

function boxOf({ x0, x1, y0, y1 }: Corners): Box {
  return { left: x0, top: y0, width: x1 - x0, height: y1 - y0 };
}

function totalOf(parts: readonly Part[]): Part {
  return {
    types: parts.reduce((sum, { types }) => sum + types, 0),
    value: parts.reduce((sum, { value }) => sum + value, 0),
  };
}

function withRest(parts: readonly Part[], least: number): Part[] {
  const small = parts.filter(({ value }) => value < least);
  const large = parts.filter(({ value }) => value >= least).sort((a, b) => b.value - a.value);
  return [...large, ...(small.length > 1 ? [totalOf(small)] : small)];
}
