import type { CodeOwner, ModuleContents, ModuleInfo, SourceEntry, SourceId } from "../../protocol/specs.generated";
import type { TreeItem } from "../../widgets/tree-keys";

export interface SourceRow extends TreeItem {
  readonly kind: "group" | "module" | "section" | "folder" | "entry" | "note";
  readonly module?: ModuleInfo;
  readonly entry?: SourceEntry;
  readonly remark?: string;
  /** On a note, where supplying a PDB could help. */
  readonly offersSymbols?: boolean;
}

/** A module's contents, or why they could not be read. */
export type Listed = ModuleContents | { readonly failure: string };

type Branch = Omit<SourceRow, "level" | "position" | "siblings" | "expanded"> & { children?(): Branch[] };

const groups: Partial<Record<CodeOwner, string>> = { package: "Packages", framework: "Framework" };
const byName = new Intl.Collator("en", { numeric: true }).compare;

export function idOf({ module, token }: SourceId): string {
  return `${module}:${token}`;
}

export function sectionId(module: string, isDecompiled: boolean): string {
  return `${module} ${isDecompiled ? "deployed" : "authored"}`;
}

/** The ids of the rows above an entry's. */
export function pathTo({ id, origin, folder }: SourceEntry, owner: CodeOwner): string[] {
  const section = sectionId(id.module, origin === "decompiled");
  return [owner, id.module, section, `${section} ${folder}`];
}

/** The app's own assemblies come first, and the others in two groups. */
export function rowsOf(
  modules: readonly ModuleInfo[],
  listed: ReadonlyMap<string, Listed>,
  open: ReadonlySet<string>,
): SourceRow[] {
  const branchOf = (module: ModuleInfo): Branch => ({
    id: module.id,
    kind: "module",
    label: module.name,
    module,
    children: () => sectionsOf(module, listed.get(module.id)),
  });
  const grouped = Object.entries(groups).flatMap(([owner, label]): Branch[] => {
    const members = modules.filter((module) => module.owner === owner);
    const children = () => members.map(branchOf);
    return members.length > 0 ? [{ id: owner, kind: "group", label, remark: `${members.length}`, children }] : [];
  });
  const flatten = (branches: Branch[], level: number): SourceRow[] =>
    branches.flatMap(({ children, ...row }, index) => {
      const expanded = children && open.has(row.id);
      const below = expanded ? flatten(children(), level + 1) : [];
      return [{ ...row, level, position: index + 1, siblings: branches.length, expanded }, ...below];
    });
  return flatten([...modules.filter(({ owner }) => !groups[owner]).map(branchOf), ...grouped], 1);
}

function sectionsOf(module: ModuleInfo, listed: Listed | undefined): Branch[] {
  const id = `${module.id} note`;
  if (!listed || "failure" in listed) return [{ id, kind: "note", label: listed?.failure ?? "Reading…" }];

  const section = (entries: readonly SourceEntry[], isDecompiled: boolean, label: string): Branch[] => {
    const id = sectionId(module.id, isDecompiled);
    const remark = isDecompiled ? "decompiled" : undefined;
    return entries.length > 0 ? [{ id, kind: "section", label, remark, children: () => foldersOf(id, entries) }] : [];
  };
  const { problem, files, types } = listed;
  const note: Branch[] = problem
    ? [{ id, kind: "note", label: "No symbols", remark: problem, offersSymbols: true }]
    : [];
  return [...note, ...section(files, false, "Authored"), ...section(types, true, "Deployed")];
}

function foldersOf(section: string, entries: readonly SourceEntry[]): Branch[] {
  const within = (folder: string) =>
    entries
      .filter((entry) => entry.folder === folder)
      .sort((a, b) => byName(a.name, b.name))
      .map((entry): Branch => {
        const remark = entry.origin === "changed" || entry.origin === "missing" ? entry.origin : undefined;
        return { id: idOf(entry.id), kind: "entry", label: entry.name, entry, remark };
      });
  const folders = [...new Set(entries.map(({ folder }) => folder))].filter(Boolean).sort(byName);
  const branchOf = (label: string): Branch => ({
    id: `${section} ${label}`,
    kind: "folder",
    label,
    children: () => within(label),
  });
  return [...folders.map(branchOf), ...within("")];
}
