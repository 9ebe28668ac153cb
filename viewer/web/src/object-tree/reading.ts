import type { TargetCommands } from "../commands/target-commands";
import { hasCode } from "../protocol/request-error";
import type { Member } from "../protocol/specs.generated";
import { type Findings, gripOf, iteratorOf, memberOf, objectOf, type Subject, type TreeNode } from "./node";
import { type Range, rangeName, rangeRows, split, uncountedFrom } from "./ranges";

// Entries of groups have names, which ranges would hide.
const groupRows = 1000;

export interface Child {
  /** Tells it from its siblings, from one read to the next. */
  readonly key: string;
  readonly name: string;
  readonly path: string;
  readonly subject: Subject;
  readonly open?: boolean;
}

export interface Contents {
  readonly children: readonly Child[];
  readonly findings: Findings;
}

/** One read of what is below a node. It changes nothing in the tree. */
export class Reading {
  constructor(
    private readonly commands: TargetCommands,
    private readonly node: TreeNode,
    private readonly pool: string,
    private readonly signal: AbortSignal,
  ) {}

  async contents(): Promise<Contents> {
    const { commands, node, pool, signal } = this;
    const { subject } = node;
    switch (subject.kind) {
      case "roots":
        return only(this.#earlierAnswer() ?? (await commands.resolve("", pool, signal)), "Roots");
      case "search":
        return only(this.#earlierAnswer() ?? (await commands.search(subject.text, pool, signal)), "Search results");
      case "path": {
        const member = await commands.resolve(subject.path, pool, signal);
        return only(member, member.path);
      }
      case "pins":
        return { children: await Promise.all(subject.paths.map((path) => this.#pin(path))), findings: {} };
      case "range":
        return this.#range(subject.range);
      case "member":
        return this.#object();
    }
  }

  /** A group's handle stays good, and its entries are live. */
  #earlierAnswer(): Member | undefined {
    const [answer] = this.node.children ?? [];
    return answer && memberOf(answer);
  }

  async #pin(path: string): Promise<Child> {
    const member = await this.commands.resolve(path, this.pool, this.signal).catch((error): Member => {
      if (!hasCode(error, "notFound", "refused", "threw", "badRequest", "limit")) throw error;
      return { name: path, kind: "root", path, value: { kind: "unreadable", text: error.message } };
    });
    return { key: path, name: path, path, subject: { kind: "member", member } };
  }

  async #object(): Promise<Contents> {
    const { commands, node, pool, signal } = this;
    const grip = gripOf(node);
    const { members, ...listed } = await commands.list(objectOf(node) ?? "", pool, node.raw);
    const fields = members.map((member) => this.#member(member));
    if (!listed.iterator) return { children: fields, findings: listed };

    const flatRows = grip?.kind === "group" ? groupRows : rangeRows;
    const seemsBig = (grip?.count ?? 0) > flatRows;
    let page = await commands.entries(listed.iterator, 0, seemsBig ? 0 : flatRows, pool, signal);
    if (seemsBig && page.total <= flatRows) page = await commands.entries(listed.iterator, 0, flatRows, pool, signal);

    const entries =
      page.total > flatRows
        ? split(0, page.total).map((range) => this.#subrange(range))
        : page.entries.map((entry) => this.#member(entry));
    if (page.atLeast) entries.push(this.#subrange(uncountedFrom(page.total)));
    return { children: [...entries, ...fields], findings: { ...listed, atLeast: page.atLeast, changed: page.changed } };
  }

  async #range({ start, count, uncounted }: Range): Promise<Contents> {
    if (count > rangeRows) return { children: split(start, count).map((range) => this.#subrange(range)), findings: {} };

    const page = await this.commands.entries(iteratorOf(this.node) ?? "", start, count, this.pool, this.signal);
    const children = page.entries.map((entry) => this.#member(entry));
    if (uncounted && page.atLeast) children.push(this.#subrange(uncountedFrom(start + count)));
    return { children, findings: { changed: page.changed } };
  }

  #member(member: Member): Child {
    const path = /^[.[]/.test(member.path) ? this.node.path + member.path : member.path;
    return { key: member.name, name: member.name, path, subject: { kind: "member", member }, open: member.open };
  }

  #subrange(range: Range): Child {
    const key = `range ${range.start} ${range.uncounted ? "on" : range.span}`;
    return { key, name: rangeName(range), path: this.node.path, subject: { kind: "range", range } };
  }
}

function only(member: Member, name: string): Contents {
  return {
    children: [{ key: name, name, path: member.path, subject: { kind: "member", member }, open: true }],
    findings: {},
  };
}
