const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Moves the decimal point in the digits, so that 7% is 0.07 and not 0.07000000000000001. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** The number that was typed; the text itself if it is none, for the check to report; undefined if it is blank. */
export function readNumber(text: string, percent = false): number | string | undefined {
  const typed = text.trim().replace("−", "-");
  if (typed === "") return undefined;
  if (!NUMBER.test(typed) || !Number.isFinite(Number(typed))) return typed;
  return shifted(Number(typed), percent ? -2 : 0);
}

/** "20,5" could be one number or two, so a comma separates only when a space follows it. */
export function readNumbers(text: string, percent = false): (number | string | undefined)[] | undefined {
  const items = text.split(/,(?:\s+|$)|[\s;]+/).filter((item) => item !== "");
  return items.length === 0 ? undefined : items.map((item) => readNumber(item, percent));
}

export function writeNumbers(value: unknown, percent = false): string {
  if (Array.isArray(value)) return value.map((item) => writeNumbers(item, percent)).join(", ");
  return typeof value === "number" ? String(shifted(value, percent ? 2 : 0)) : String(value ?? "");
}

/** Where a position may stand for a name, digits are the position. */
export function readText(text: string, orPosition = false): string | number | undefined {
  return orPosition && /^(0|[1-9]\d{0,8})$/.test(text.trim()) ? Number(text) : text || undefined;
}

/** Commas separate the names, unless a semicolon does. */
export function readTexts(text: string, orPosition = false): (string | number)[] | undefined {
  const items = text.split(text.includes(";") ? ";" : ",").flatMap((item) => readText(item.trim(), orPosition) ?? []);
  return items.length === 0 ? undefined : items;
}

export function writeTexts(value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? "");
  return value.some((item) => String(item).includes(",")) ? `${value.join("; ")};` : value.join(", ");
}
