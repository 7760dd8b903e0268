import { isUnit } from "../formats/units.ts";

/** A column's name, taken apart: `Axle 2 Weight (kips)` is the word `axleweight`, the number 2 and the unit `kips`. */
export interface Heading {
  /** Its letters only, in lower case and without accents. */
  word: string;
  numbers: number[];
  unit: string;
}

const LONGEST = 120;
const BRACKETS = /[([{【〔]([^)\]}】〕]*)[)\]}】〕]/g;
const NUMERALS = "一二三四五六七八九十";
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** Splits a unit off the end: after a separator, a digit, a capital or Chinese text. The longest one wins. */
function splitUnit(name: string): [rest: string, unit: string] {
  for (const { index } of name.matchAll(/(?<=[\s_\-./,:\d\p{Script=Han}])\p{L}|(?<=\p{Ll})\p{Lu}/gu)) {
    const unit = name.slice(index);
    if (
      index > 0 &&
      (isUnit(unit.replace(/^in_/i, "in ")) || (/^(s|secs?|seconds)$/.test(unit.toLowerCase()) && /^time/i.test(name)))
    ) {
      return [name.slice(0, index), unit.replace(/^in_/i, "in ")];
    }
  }
  return [name, ""];
}

/** Axles named by letter, as in `A-B spacing`, or by ordinal. */
function numbered(name: string): string {
  const isLettered = /ax[le]|spacing/i.test(name) && !/\d/.test(name);
  const digit = (letter: string) => ` ${letter.charCodeAt(0) - 64} `;
  return (isLettered ? name.replace(/(?<![A-Za-z])[A-M](?![A-Za-z])/g, digit) : name)
    .replace(/[一二三四五六七八九十]/g, (numeral) => ` ${NUMERALS.indexOf(numeral) + 1} `)
    .replace(/(?<=\d)(st|nd|rd|th)(?![a-z])|第/gi, "")
    .replace(/^[a-z]+(?=[ _]ax)/i, (word) => String(ORDINALS.indexOf(word.toLowerCase()) + 1 || word));
}

export function parseHeading(cell: string): Heading {
  let unit = "";
  let name = cell
    .slice(0, LONGEST)
    .normalize("NFKC")
    .replace(BRACKETS, (_, inside: string) => {
      if (isUnit(inside) || /^s(ec)?$/i.test(inside)) unit = inside;
      return /^([\d\s-]+|left|right|[lr左右])$/i.test(inside) ? ` ${inside} ` : " ";
    })
    .replace(/^#(?= ?ax)/i, "no")
    .trim();
  if (unit === "") [name, unit] = splitUnit(name);
  name = numbered(name);
  const plain = name
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  return { word: plain.toLowerCase().replace(/\P{L}/gu, ""), numbers: (name.match(/\d+/g) ?? []).map(Number), unit };
}
