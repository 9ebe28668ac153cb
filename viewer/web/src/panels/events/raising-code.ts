import type { EventEntry, Grip } from "../../protocol/specs.generated";
import { quoted } from "../../values/text";

const anyField = ["Instance", "Static", "Public", "NonPublic"].map((flag) => `System.Reflection.BindingFlags.${flag}`);
const invariant = "System.Globalization.CultureInfo.InvariantCulture";
const suffixes: Readonly<Record<string, string>> = {
  int: "",
  uint: "u",
  long: "L",
  ulong: "UL",
  float: "f",
  double: "d",
  decimal: "m",
};
const casts = ["byte", "sbyte", "short", "ushort"];
const parsedScalars = ["DateTimeOffset", "DateOnly", "TimeOnly", "TimeSpan", "Guid"];

/** C# for a value that its preview tells in full, with its exact type. The place is among the handlers' parameters. */
export function literalOf(grip: Grip, event: EventEntry, place: number): string | undefined {
  const { kind, text = "" } = grip;
  const type = grip.type?.replace(/\?$/, "");
  if (kind === "null") return "null";
  if (grip.more || (kind === "string" && type !== undefined && type !== "string")) return undefined;
  switch (kind) {
    case "boolean":
      return text === "true" ? "true" : "false";
    case "string":
      return quoted(text);
    case "char":
      return quoted(text, "'");
    case "number":
      return numberOf(text, type ?? "int");
    case "enum":
      return enumOf(text, type ?? "", event, place);
    case "scalar":
      return scalarOf(text, type ?? "");
    default:
      return undefined;
  }
}

/** One statement that calls the event's handlers. The owner is "null" for a static event. */
export function raisingCode(event: EventEntry, owner: string, args: readonly string[]): string {
  return `((System.Delegate)${fieldOf(event)}\n    .GetValue(${owner}))?.DynamicInvoke(new object[] { ${args.join(", ")} });`;
}

/** The names come from a target, and so must not be able to bring code of their own. */
export function canRaise({ origin, field, source }: EventEntry): boolean {
  return origin === "member" && field !== undefined && isTypeName(source);
}

function isTypeName(name: string): boolean {
  let open = 0;
  const isNested = [...name].every((char) => {
    open += char === "(" ? 1 : char === ")" ? -1 : 0;
    return open >= 0;
  });
  return isNested && open === 0 && /^[\p{L}_@][\p{L}\p{N}\p{M}_@.,<>[\]()?* ]*$/u.test(name);
}

function fieldOf({ source, field = "" }: EventEntry): string {
  return `typeof(${source})\n    .GetField(${quoted(field)}, ${anyField.join(" | ")})`;
}

function numberOf(text: string, type: string): string | undefined {
  const isDigits = /^-?\d+(\.\d+)?(E[+-]?\d+)?$/.test(text);
  if (isDigits && Object.hasOwn(suffixes, type)) return text + suffixes[type];
  if (isDigits && casts.includes(type)) return `(${type})${text}`;
  if (!/^\w+$/.test(type)) return undefined;
  const name = { nint: "System.IntPtr", nuint: "System.UIntPtr" }[type] ?? type;
  return `${name}.Parse(${quoted(text)}, ${invariant})`;
}

/** A preview has the type's short name only. The handlers' parameter has the type itself, unless it is declared as an object. */
function enumOf(text: string, type: string, event: EventEntry, place: number): string {
  const parameter = `${fieldOf(event).replace("\n    ", "")}.FieldType.GetMethod("Invoke").GetParameters()[${place}].ParameterType`;
  const byName = `System.AppDomain.CurrentDomain.GetAssemblies().SelectMany(a => { try { return a.GetTypes(); } catch { return System.Type.EmptyTypes; } }).First(t => t.IsEnum && t.Name == ${quoted(type.replace(/.*\./, ""))})`;
  const found = `new[] { ${parameter} }.Select(t => System.Nullable.GetUnderlyingType(t) ?? t).FirstOrDefault(t => t.IsEnum) ?? ${byName}`;
  return `System.Enum.Parse(${found}, ${quoted(text.replaceAll(" | ", ", "))})`;
}

function scalarOf(text: string, type: string): string | undefined {
  if (parsedScalars.includes(type)) return `System.${type}.Parse(${quoted(text)}, ${invariant})`;
  if (type === "Version") return `System.Version.Parse(${quoted(text)})`;
  if (type !== "DateTime") return undefined;
  const [, time = text, zone] = /^(.*) (UTC|local)$/.exec(text) ?? [];
  const kind = zone === "UTC" ? "Utc" : zone ? "Local" : "Unspecified";
  return `System.DateTime.SpecifyKind(System.DateTime.Parse(${quoted(time)}, ${invariant}), System.DateTimeKind.${kind})`;
}
