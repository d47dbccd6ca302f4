import { type Finding, warning } from "../../core/finding.ts";
import { followsLabel, labelPositions } from "../../core/numbering.ts";
import { isBullet, labelAt } from "../../document/markup/lists.ts";
import type { Block, Word } from "../../document/model.ts";
import { printedTariff } from "../../sheets/print.ts";
import { keepsFiledWording } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

interface Item {
  label: Word;
  /** Its look and depth, which the items of one list share. */
  series: string;
  sheet: string;
}

/** A block's own label, and one that opens its text, as in a numbered heading or in `2. (a) Gas…`. */
function itemsOf(block: Block, sheet: string): Item[] {
  if (block.kind !== "paragraph" && block.kind !== "heading") return [];
  // `4. Billing (continued)` takes an item up again.
  if (block.words.slice(0, 12).some(({ text }) => /^\(cont(?:inued|\.|['’]d)?\)/i.test(text))) return [];
  const own = block.kind === "paragraph" ? block.label : undefined;
  const [first] = own || block.kind === "heading" || block.words[0]?.style?.bold ? block.words : [];
  const labels = [own, first && labelAt(first.text) === first.text ? first : undefined];
  return labels.flatMap((label, at) => {
    if (!label || isBullet(label.text)) return [];
    const look = label.text
      .replace(/\d+/g, "1")
      .replace(/[a-z]+/, "a")
      .replace(/[A-Z]+/, "A");
    return [{ label, sheet, series: `${look} ${block.kind === "heading" ? `h${block.level}` : block.depth + at}` }];
  });
}

function lookOf({ series }: Item): string | undefined {
  return series.split(" ")[0];
}

/** Each item that neither starts a list nor follows an open one, with the item that it should have followed. */
function breaksIn(parts: readonly { sheet: string; body: readonly Block[]; cut?: boolean }[]): [Item, Item][] {
  const open = new Map<string, Item>();
  const breaks: [Item, Item][] = [];
  let above: Item | undefined;
  for (const { sheet, body, cut } of parts) {
    for (const block of body) {
      const items = itemsOf(block, sheet);
      for (const item of items) {
        const { text } = item.label;
        // A sheet may indent the rest of a list otherwise than the sheet before did.
        const alike = [...open.values()].filter((each) => lookOf(each) === lookOf(item));
        const own = open.get(item.series);
        const followed = [own ?? [], alike].flat().find(({ label }) => followsLabel(label.text, text));
        const repeated = above?.series === item.series && above.label.text === text;
        const previous = own ?? alike.at(-1);
        if (previous && !followed && (repeated || !labelPositions(text).includes(1))) breaks.push([item, previous]);
        if (followed) open.delete(followed.series);
        open.set(item.series, item);
      }
      above = items.at(-1);
    }
    if (cut) open.clear();
  }
  // After one wrong label the next looks wrong too.
  const wrong = new Set(breaks.map(([item]) => item));
  return breaks.filter(([, previous]) => !wrong.has(previous));
}

/** Labels are printed as typed, so a removed item leaves a gap, often on a later sheet. */
export const listNumbering: Rule = (composed) => {
  const { tariff, sheets, narrative, filing } = composed;
  const revised = new Set(
    sheets.derived.flatMap(({ sheet, print }) => (keepsFiledWording(composed, print) ? [] : sheet)),
  );
  const shortened = new Set(
    sheets.derived.flatMap(({ print, discontinued }) => (discontinued ? [print.schedule] : [])),
  );
  const onSheets = [...new Set(sheets.derived.map(({ print }) => print.schedule))].flatMap((number) => {
    const terms = tariff.schedules.get(number)?.sheets;
    const prints = printedTariff(tariff).schedules.get(number)?.sheets ?? [];
    return breaksIn(prints.map(({ sheet, body }) => ({ sheet, body, cut: terms?.get(sheet)?.continued }))).filter(
      (pair) => shortened.has(number) || pair.some(({ sheet }) => revised.has(sheet)),
    );
  });
  return [...onSheets, ...breaksIn([{ sheet: "", body: narrative }])].map(([item, previous]): Finding => {
    const where = ({ sheet }: Item): string => (sheet ? `on Sheet ${sheet}` : "in the letter");
    const message = `Item ${item.label.text} ${where(item)} follows item ${previous.label.text}${previous.sheet === item.sheet ? "" : ` ${where(previous)}`}`;
    const hint = "Number the items in order, or restore the one that is missing.";
    return {
      ...warning("list-gap", item.label.place ?? filing.terms.place, message, hint),
      related: previous.label.place,
    };
  });
};
