import type { TargetCommands } from "../commands/target-commands";
import { messageOf } from "../protocol/request-error";
import type { Grip, Member } from "../protocol/specs.generated";
import { previewText } from "../values/preview";
import { LateRows } from "./late-rows";
import {
  canOpen,
  gripOf,
  isGetter,
  memberOf,
  objectOf,
  type Query,
  type Subject,
  sourceOf,
  type TreeNode,
} from "./node";
import { type Child, type Contents, Reading } from "./reading";

/** A node's reads from its opening to its closing. They run one at a time, or one's "keep" would release another's handles. */
interface Opening {
  readonly closed: AbortController;
  lastRead: Promise<void>;
}

/** Keeps nodes in step with a target. Each open node has a pool below its parent's, so handles go when rows go. */
export class ObjectTree {
  readonly #openings = new WeakMap<TreeNode, Opening>();
  readonly #removed = new WeakSet<TreeNode>();
  /** By node id, so that a row comes back as the user left it. */
  readonly #wishes = new Map<string, { open: boolean; raw: boolean }>();
  readonly #late: LateRows;
  #isFrozen = false;

  constructor(
    private readonly commands: TargetCommands,
    private readonly onChange: () => void,
  ) {
    this.#late = new LateRows(commands, (node, member) => {
      if (this.#isFrozen) return;
      this.#show(node, { kind: "member", member });
      this.onChange();
      if (node.source !== sourceOf(node)) void this.reload(node);
    });
  }

  /** A new top node. It is read by the first call of reload or refresh. */
  plant(query: Query, name = ""): TreeNode {
    const id = query.kind === "search" ? `search ${query.text}` : query.kind;
    return { id, subject: query, name, path: "", open: true, raw: false, findings: {} };
  }

  /** A new top node for a value whose handle the caller holds. */
  plantValue(id: string, member: Member): TreeNode {
    return {
      id,
      subject: { kind: "member", member },
      name: member.name,
      path: "",
      open: false,
      raw: false,
      findings: {},
    };
  }

  listEmbedded(node: TreeNode, all: boolean): void {
    node.listsEmbedded = all;
    this.onChange();
  }

  /** From here on nothing is read and nothing is forgotten, since nothing could be read again. */
  freeze(): void {
    this.#isFrozen = true;
  }

  /** Has the next refresh ask for slow rows too, however much they cost the last time. */
  hurry(): void {
    this.#late.hurry();
  }

  remove(node: TreeNode): void {
    this.#removed.add(node);
    this.#late.forget(node);
    this.#forgetRun(node);
    this.#empty(node);
  }

  async setOpen(node: TreeNode, open: boolean): Promise<void> {
    if (node.open === open || !canOpen(node)) return;
    node.open = open;
    if (!open && !this.#isFrozen) this.#empty(node);
    await this.#grantWish(node);
  }

  async setRaw(node: TreeNode, raw: boolean): Promise<void> {
    if (this.#isFrozen) return;
    node.raw = raw;
    node.open = true;
    this.#empty(node);
    await this.#grantWish(node);
  }

  reload(node: TreeNode): Promise<void> {
    return this.refresh(node, new Set());
  }

  /** Reads the node, then the open nodes below it that are wanted, unread, or stand for another object by now. */
  async refresh(node: TreeNode, wanted: ReadonlySet<TreeNode>): Promise<void> {
    if (this.#isFrozen || !node.open || !canOpen(node) || this.#removed.has(node)) return;
    const opening = this.#openings.get(node) ?? { closed: new AbortController(), lastRead: Promise.resolve() };
    this.#openings.set(node, opening);
    opening.lastRead = opening.lastRead.then(() => this.#read(node, opening.closed.signal));
    await opening.lastRead;

    const due = (node.children ?? []).filter((child) => wanted.has(child) || child.source !== sourceOf(child));
    await Promise.all(due.map((child) => this.refresh(child, wanted)));
  }

  /** Runs the app's code. */
  async runGetter(node: TreeNode): Promise<void> {
    const name = memberOf(node)?.name ?? "";
    await this.#run(node, async (isCurrent) => {
      const pool = await this.commands.createPool(node.parent?.pool);
      try {
        const result = await this.commands.runGetter(await this.#ownerOf(node, name, pool), name, pool);
        if (isCurrent()) node.run = { state: "done", result, pool };
      } finally {
        if (node.run?.state !== "done" || node.run.pool !== pool) void this.commands.release(pool);
      }
    });
  }

  /** Runs the app's code. */
  async initialize(node: TreeNode): Promise<void> {
    await this.#run(node, async () => {
      await this.commands.initialize(objectOf(node) ?? "");
      node.run = undefined;
    });
  }

  async #run(node: TreeNode, job: (isCurrent: () => boolean) => Promise<void>): Promise<void> {
    if (this.#isFrozen || node.run?.state === "running") return;
    this.#forgetRun(node);
    const running = { state: "running" } as const;
    node.run = running;
    this.onChange();
    try {
      await job(() => node.run === running);
    } catch (error) {
      if (node.run === running) node.run = { state: "failed", message: messageOf(error) };
    }
    this.onChange();
    await this.reload(node);
  }

  /** A getter that was reached by its path has no row above it, so its object is found by the path too. */
  async #ownerOf(node: TreeNode, name: string, pool: string): Promise<string> {
    const above = node.parent && objectOf(node.parent);
    if (above) return above;

    const step = node.path.lastIndexOf(node.path.endsWith('"') ? '."' : ".");
    const owner = (await this.commands.resolve(node.path.slice(0, step), pool)).value?.actor;
    if (!owner) throw new Error(`There is no object to run ${name} on.`);
    return owner;
  }

  async #grantWish(node: TreeNode): Promise<void> {
    this.#wishes.set(node.id, { open: node.open, raw: node.raw });
    this.onChange();
    await this.reload(node);
  }

  async #read(node: TreeNode, closed: AbortSignal): Promise<void> {
    if (closed.aborted) return;
    let source = sourceOf(node);
    try {
      const pool = node.pool ?? (await this.commands.createPool(node.parent?.pool));
      if (closed.aborted) return await this.commands.release(pool);
      node.pool = pool;

      source = sourceOf(node);
      const contents = await new Reading(this.commands, node, pool, closed).contents();
      if (closed.aborted) return;
      this.#merge(node, contents, source);
      this.onChange();
      node.children?.forEach((child, index) => {
        const listed = contents.children[index]?.subject;
        if (listed?.kind === "member") void this.#late.ask(child, listed.member, closed);
      });

      const handles = (node.children ?? []).flatMap((child) => memberOf(child)?.value?.actor ?? []);
      await this.commands.keep(pool, handles);
    } catch (error) {
      // Where the row has come to stand for another object, its old handle is gone and a new read is on its way.
      if (closed.aborted || this.#isFrozen || source !== sourceOf(node)) return;
      node.failure = messageOf(error);
      this.onChange();
    }
  }

  #merge(node: TreeNode, contents: Contents, source: string): void {
    const isFirst = node.children === undefined;
    const left = new Map(node.children?.map((child) => [child.id, child]));
    const taken = new Set<string>();
    node.children = contents.children.map((child) => {
      // A collection that changes during a read can give one key twice.
      let id = `${node.id}\n${child.key}`;
      while (taken.has(id)) id += "\t";
      taken.add(id);

      const known = left.get(id);
      left.delete(id);
      return known ? this.#update(known, child, source !== node.source) : this.#create(node, id, child, isFirst);
    });
    for (const child of left.values()) this.remove(child);
    node.findings = contents.findings;
    node.source = source;
    node.failure = undefined;
  }

  #create(parent: TreeNode, id: string, { name, path, subject, open = false }: Child, isFirst: boolean): TreeNode {
    const change = isFirst ? undefined : { at: Date.now() };
    return { id, parent, name, path, subject, open, raw: false, findings: {}, change, ...this.#wishes.get(id) };
  }

  #update(node: TreeNode, { name, path, subject }: Child, hasNewOwner: boolean): TreeNode {
    Object.assign(node, { name, path });
    this.#show(
      node,
      subject.kind === "member" ? { ...subject, member: this.#late.standIn(node, subject.member) } : subject,
      hasNewOwner,
    );
    return node;
  }

  #show(node: TreeNode, subject: Subject, hasNewOwner = false): void {
    const before = gripOf(node);
    node.subject = subject;
    // A real run may have filled the cache that the guard would not, and the row is then live again.
    if (hasNewOwner || (node.run?.state === "done" && !isGetter(node))) this.#forgetRun(node);

    const now = gripOf(node);
    if (before && now && !before.pending && !now.pending && !looksSame(before, now))
      node.change = { at: Date.now(), before };
    if (!canOpen(node)) this.#empty(node);
  }

  #forgetRun(node: TreeNode): void {
    if (node.run?.state === "done") void this.commands.release(node.run.pool);
    node.run = undefined;
    if (isGetter(node)) this.#empty(node);
  }

  #empty(node: TreeNode): void {
    if (node.pool) void this.commands.release(node.pool);
    this.#forget(node);
  }

  /** The pools below a released pool have gone with it. */
  #forget(node: TreeNode): void {
    this.#openings.get(node)?.closed.abort();
    this.#openings.delete(node);
    for (const child of node.children ?? []) {
      this.#removed.add(child);
      child.run = undefined;
      this.#forget(child);
    }
    Object.assign(node, { pool: undefined, children: undefined, source: undefined, failure: undefined, findings: {} });
  }
}

function looksSame(a: Grip, b: Grip): boolean {
  return a.text === b.text && previewText(a) === previewText(b);
}
