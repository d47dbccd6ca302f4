import { cellsOf, isHeadingRow } from "../../document/cells.ts";
import { lettersOf } from "../../document/filed/tokens.ts";
import type { Block, Table, Word } from "../../document/model.ts";
import { runsOf } from "../../document/words.ts";
import { LEADER, readable } from "../../files/source/spans.ts";

/** One way in which a sheet would not print what its source shows. */
export interface Difference {
  kind: "missing" | "added" | "order" | "space" | "row" | "column";
  /** The words concerned. */
  text: string;
}

/** A printed paragraph or cell. */
export interface Run {
  block: Block;
  /** Counts paragraphs and rows alike. The rows of one header count as one. */
  row: number;
  /** The first and last column that it covers. */
  from: number;
  to: number;
  table?: Table;
  heading?: boolean;
}

/** Where a letter prints. */
export interface Spot {
  run: Run;
  /** What parts it from the letter before. */
  after: "none" | "space" | "break" | "start";
  raised: boolean;
  /** It is of a list item's or a footnote's label. */
  label: boolean;
}

/** Letters with no space between them, as a source holds them. */
interface LetterRun {
  text: string;
}

export interface Pairing<Source> {
  differences: Difference[];
  /** In the order in which they print. It is empty where letters are missing or added. */
  spots: Map<Source, Spot>;
}

const RAISED_DIGIT = /[⁰¹²³⁴-⁹]/;

function lettersIn(blocks: readonly Block[]): [letter: string, Spot][] {
  const letters: [string, Spot][] = [];
  const add = (words: readonly Word[], run: Run, label = false): void => {
    let after: Spot["after"] = letters.at(-1)?.[1].run === run ? "space" : "start";
    for (const [at, { text, join, style, picture }] of words.entries()) {
      if (at > 0 && after === "none") after = join ?? "space";
      for (const character of picture ? " " : text) {
        const raised = Boolean(style?.superscript || style?.raised) || RAISED_DIGIT.test(character);
        const own = lettersOf(character);
        if (own === "" && after === "none") after = "space";
        for (const letter of own) {
          letters.push([letter, { run, after, raised, label }]);
          after = "none";
        }
      }
    }
  };
  let row = 0;
  for (const block of blocks) {
    row++;
    if (block.kind !== "table") {
      const [run, parts] = [{ block, row, from: 0, to: 0 }, runsOf(block)];
      for (const [at, words] of parts.entries()) add(words, run, at < parts.length - 1);
      continue;
    }
    const rows = block.header ? [block.header, ...block.rows] : block.rows;
    for (const [at, cells] of cellsOf(block).entries()) {
      const heading = rows[at] && isHeadingRow(block, rows[at]);
      if (!heading) row++;
      for (const { words, column, columns } of cells)
        add(words, { block, row, from: column, to: column + columns - 1, table: block, heading });
    }
  }
  return letters;
}

const lettersOfSource = ({ text }: LetterRun): string[] =>
  [...readable(text).replace(LEADER, "")].flatMap((character) => [...lettersOf(character)]);

/** What a sheet may leave out: dot leaders, typed rules, change bars and old margin symbols. */
function mayBeLeftOut(stretch: LetterRun, at: number, all: readonly LetterRun[]): boolean {
  const around = all.slice(Math.max(at - 2, 0), at + 3).map(({ text }) => text);
  if (/^[.…·]+$/.test(stretch.text)) return around.join("").replaceAll("…", "...").includes("...");
  if (/^[-–—=*]+$/.test(stretch.text) && /[-–—=*]{3}/.test(around.join(""))) return true;
  return /^(\([A-Zl]\)\**|[|│])*$/.test(lettersOfSource(stretch).join(""));
}

/**
 * Finds where each stretch of a source prints. `read` only proposes their order: their letters are taken from the source,
 * and must be those of the blocks. `all` is everything that the source shows.
 */
export function pairing<Source extends LetterRun>(
  blocks: readonly Block[],
  read: readonly Source[],
  all: readonly Source[],
): Pairing<Source> {
  const printed = lettersIn(blocks);
  const [known, order] = [new Set(all), new Set(read)];
  const lost = all.filter((stretch, at) => !order.has(stretch) && !mayBeLeftOut(stretch, at, all));
  const differences = lost.map(({ text }): Difference => ({ kind: "missing", text }));
  const spots = new Map<Source, Spot>();
  let at = 0;
  for (const stretch of [...order].filter((each) => known.has(each))) {
    const whole = lettersOfSource(stretch);
    const fits = (letters: readonly string[]): boolean =>
      letters.every((letter, index) => printed[at + index]?.[0] === letter);
    // An old symbol may have been set hard against its figure.
    const own = fits(whole) ? whole : [...whole.join("").replace(/(?<=^|\d[)¢%]?)(\([A-Zl]\))+(?=\**$)/, "")];
    if (!fits(own)) {
      const instead = printed
        .slice(at, at + 30)
        .map(([letter, { after }]) => (after === "none" ? letter : ` ${letter}`));
      differences.push(
        { kind: "missing", text: stretch.text },
        { kind: "added", text: instead.join("").trim().split(" ")[0] ?? "" },
      );
      return { differences: differences.filter(({ text }) => text !== ""), spots: new Map() };
    }
    const parted = printed.slice(at + 1, at + own.length).some(([, { after }]) => after !== "none");
    if (parted && !/\s/.test(readable(stretch.text).replace(LEADER, " ").normalize("NFKC")))
      differences.push({ kind: "space", text: stretch.text });
    if (own.length > 0) spots.set(stretch, printed[at]?.[1] as Spot);
    at += own.length;
  }
  const rest = printed.slice(at).map(([letter, { after }]) => (after === "none" ? letter : ` ${letter}`));
  if (rest.length > 0) differences.push({ kind: "added", text: rest.join("").trim() });
  return { differences, spots };
}
