import { getDotPath, safeParse } from "valibot";
import { grouped } from "../../values/text";
import { listLimits } from "../record-list";
import { fileSchema, formatName, formatVersion, type ListFile, mostFileBytes } from "./export-format";

/** Fails with a sentence on what is wrong with the file. */
export async function readList(file: Blob): Promise<ListFile> {
  if (file.size > mostFileBytes) throw new Error(`It is larger than ${grouped(mostFileBytes >> 20)} MB.`);
  const data = parseJson(decode(new Uint8Array(await file.arrayBuffer())));

  if (data?.format !== formatName) {
    const hint = data?.log?.entries ? " It looks like a HAR file, which a browser's own tools open." : "";
    throw new Error(`It is not a list that Inspector has exported.${hint}`);
  }
  if (typeof data.version === "number" && data.version > formatVersion)
    throw new Error(
      `It comes from a newer Inspector: its version is ${data.version}, and this one reads ${formatVersion}.`,
    );
  if (data.version !== formatVersion) throw damaged("version", `Expected ${formatVersion}`);
  if (data.rows?.length > listLimits.rows) throw new Error(`It has more than ${grouped(listLimits.rows)} rows.`);

  const result = safeParse(fileSchema, data, { abortEarly: true });
  if (!result.success) throw damaged(getDotPath(result.issues[0]) ?? "its top", result.issues[0].message);
  checkRows(result.output);
  return result.output;
}

function decode(bytes: Uint8Array): string {
  const start = [...bytes.subarray(0, 2)].join();
  const encoding = start === "255,254" ? "utf-16le" : start === "254,255" ? "utf-16be" : "utf-8";
  try {
    // As a stream, so that a file that ends inside a character is reported as cut.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    throw new Error("It is not text in UTF-8 or UTF-16.");
  }
}

function parseJson(text: string) {
  if (text.trim() === "") throw new Error("It is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.slice(0, 200).includes(`"${formatName}"`))
      throw new Error("It is not JSON, so Inspector has not exported it.");
    throw new Error(`It is cut short or damaged. ${(error as Error).message}.`);
  }
}

function checkRows({ kind, rows, processes, stacks }: ListFile): void {
  rows.forEach((row, index) => {
    const named = [row.stack, row.hit?.place, ...(row.errors ?? []).map(({ stack }) => stack)];
    if (named.some((stack) => stack !== undefined && stack >= stacks.length))
      throw damaged(`rows.${index}`, "It names a stack that the file does not have");
    if (row.process !== undefined && row.process >= processes.length)
      throw damaged(`rows.${index}`, "It names a process that the file does not have");
    if (!row.mark && !row[kind]) throw damaged(`rows.${index}`, `It has no "${kind}"`);
  });
}

function damaged(place: string, cause: string): Error {
  return new Error(`It is damaged at ${place}. ${cause.slice(0, 200)}.`);
}
