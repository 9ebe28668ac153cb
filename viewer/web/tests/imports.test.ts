import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** From the bottom up. A folder may use the code of its own row and of those before it. */
const layers = [
  ["protocol"],
  ["commands"],
  ["platform", "values", "widgets"],
  ["sources", "recording", "probes"],
  ["toolbox", "picker"],
  ["object-tree"],
  ["lists", "outline", "extensions"],
  ["panels"],
  ["shell"],
  ["main.ts"],
];

interface Import {
  readonly from: string;
  /** A path below src, or a package. */
  readonly to: string;
  readonly isType: boolean;
}

const root = new URL("../src/", import.meta.url);
const files = readdirSync(root, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

const imports = files.flatMap((from) =>
  [
    ...readFileSync(new URL(from, root), "utf8").matchAll(/^(?:import|export) (type )?(?:[^;(=]*? from )?"([^"]+)";/gm),
  ].map(([, type, name]): Import => {
    const path = posix.join(posix.dirname(from), name);
    const to = name.startsWith(".") ? (files.includes(`${path}.ts`) ? `${path}.ts` : `${path}/index.ts`) : name;
    return { from, to, isType: type !== undefined };
  }),
);

const layerOf = (file: string) => layers.findIndex((folders) => folders.includes(file.split("/")[0]));
const panelOf = (file: string) => /^panels\/([^/]+)\//.exec(file)?.[1];
const where = (isWrong: (one: Import) => unknown) => imports.filter(isWrong).map(({ from, to }) => `${from} -> ${to}`);

/** The chain of imports by which a file's code needs the wanted module. */
function chainTo(wanted: (module: string) => boolean, file: string, seen = new Set([file])): string | undefined {
  for (const { from, to, isType } of imports) {
    if (from !== file || isType || seen.has(to)) continue;
    const rest = wanted(to) ? to : chainTo(wanted, to, seen.add(to));
    if (rest) return `${file} -> ${rest}`;
  }
  return undefined;
}

test("every folder has its layer, and uses no code from a higher one", () => {
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(where(({ from, to, isType }) => !isType && layerOf(to) > layerOf(from))).toEqual([]);
});

test("only the list of panels knows a panel, even by its types", () => {
  expect(where(({ from, to }) => panelOf(to) && panelOf(to) !== panelOf(from) && from !== "panels/index.ts")).toEqual(
    [],
  );
});

test("only commands talk to fronts", () => {
  const isWire = (file: string) => /^protocol\/(front|connection|transport|codec)\.ts$/.test(file);
  expect(where(({ from, to }) => isWire(to) && !/^(protocol\/|commands\/|main\.ts)/.test(from))).toEqual([]);
});

test("presenters and state need no view", () => {
  const plain = files.filter((file) => /-presenter\.ts$|^(recording|commands|protocol)\//.test(file));
  expect(plain.flatMap((file) => chainTo((module) => /^lit\b/.test(module), file) ?? [])).toEqual([]);
});

test("state needs no presenter", () => {
  expect(where(({ from, to }) => /^(recording|probes|sources)\//.test(from) && to.endsWith("-presenter.ts"))).toEqual(
    [],
  );
});
