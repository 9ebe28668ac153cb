import type { TargetCommands } from "../../../commands/target-commands";
import { gripOf, memberOf, type TreeNode } from "../../../object-tree/node";
import type { Row } from "../../../object-tree/rows";
import { messageOf } from "../../../protocol/request-error";
import type { Grip, Member } from "../../../protocol/specs.generated";
import { hexDump, hexOf } from "../../../values/hex";
import { counted, grouped, visible, visibleLines } from "../../../values/text";

const shownChars = 100_000;
const shownBytes = 1_000;

/** All text in here is safe to show. */
export interface Details {
  readonly title: string;
  readonly facts: readonly (readonly [label: string, text: string])[];
  /** A value that is best shown as its line. */
  readonly value?: Grip;
  readonly block?: Block;
}

export interface Block {
  readonly label: "Text" | "Message" | "Bytes" | "Note";
  readonly text: string;
  /** What is missing from the text. */
  readonly remark?: string;
}

interface Fetched {
  readonly key: string;
  readonly block: Block;
}

/** Describes the selected row, and fetches the text or the bytes that its grip has only the start of. */
export class DetailsPresenter {
  #fetched: Fetched | undefined;
  #asked: string | undefined;

  constructor(
    private readonly commands: TargetCommands,
    private readonly onChange: () => void,
  ) {}

  describe({ node, note }: Row): Details {
    const title = visible(node.name);
    if (note) return { title, facts: [], block: { label: "Note", text: visibleLines(note.text) } };

    const grip = gripOf(node);
    const block = grip && (this.#fetched?.key === keyOf(grip) ? this.#fetched.block : blockOf(grip));
    const facts = factsOf(node).flatMap(([label, text]) => (text ? [[label, visible(text)] as const] : []));
    const isHeading = grip?.kind === "group" || grip?.kind === "statics";
    return { title, facts, block, value: block || isHeading ? undefined : grip };
  }

  /** Text is fetched when its grip changes. Bytes can change where the grip does not show it, hence "again". */
  async fetch(row: Row | undefined, again: boolean): Promise<void> {
    const grip = row && !row.note ? gripOf(row.node) : undefined;
    if (!grip?.actor || (grip.kind !== "string" && grip.kind !== "bytes")) {
      this.#asked = undefined;
      return;
    }

    const key = keyOf(grip);
    if (key === this.#asked && !(again && grip.kind === "bytes")) return;
    this.#asked = key;
    let block: Block;
    try {
      block = await this.#read(grip, grip.actor);
    } catch (error) {
      if (this.#fetched?.key === key) return;
      block = { label: grip.kind === "bytes" ? "Bytes" : "Text", text: "", ...blockOf(grip) };
      block = { ...block, remark: `The rest could not be read. ${visible(messageOf(error))}` };
    }
    if (key !== this.#asked) return;
    this.#fetched = { key, block };
    this.onChange();
  }

  async #read(grip: Grip, actor: string): Promise<Block> {
    if (grip.kind === "string") return textBlock("Text", await this.commands.textHead(actor, shownChars), grip);
    const bytes = await this.commands.bytes(actor, shownBytes);
    return { label: "Bytes", text: hexDump(bytes), remark: shortfall(bytes.length, grip, "byte") };
  }
}

function keyOf({ kind, actor, count, text }: Grip): string {
  return kind === "bytes" ? `${actor}` : `${actor} ${count} ${text}`;
}

function blockOf(grip: Grip): Block | undefined {
  if (grip.kind === "string") return textBlock("Text", grip.text ?? "", grip);
  return grip.kind === "exception" ? textBlock("Message", grip.text ?? "", grip) : undefined;
}

function textBlock(label: Block["label"], text: string, grip: Grip): Block {
  return { label, text: visibleLines(text), remark: shortfall(text.length, grip, "character") };
}

function shortfall(shown: number, { count = 0 }: Grip, unit: string): string | undefined {
  return shown < count ? `The first ${grouped(shown)} of ${counted(count, unit)}.` : undefined;
}

function factsOf(node: TreeNode): [string, string | undefined][] {
  const member = memberOf(node);
  const grip = gripOf(node);
  const isCollection = grip?.kind === "list" || grip?.kind === "map" || grip?.kind === "bytes";
  return [
    ["Path", node.path],
    ["Type", grip?.type],
    ["Proxy of", grip?.proxyOf],
    ["Member", member && describeMember(member)],
    ["Declared by", member?.declaredBy],
    ["Count", isCollection ? (grip.atLeast ? "at least " : "") + grouped(grip.count ?? 0) : undefined],
    ["Length", grip?.kind === "string" ? grouped(grip.count ?? grip.text?.length ?? 0) : undefined],
    ["Hex", grip && hexOf(grip)],
    ["Not run", member?.refused && `It ${member.refused.reason}.`.replaceAll("`", "")],
    ["Display", grip?.display?.note?.replaceAll("`", "")],
    ["Failure", node.run?.state === "failed" ? node.run.message : undefined],
  ];
}

function describeMember({ kind, nonPublic }: Member): string | undefined {
  if (kind !== "field" && kind !== "property" && kind !== "getter") return undefined;
  return nonPublic ? `non-public ${kind}` : kind;
}
