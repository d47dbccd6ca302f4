import type { Book } from "../book/book.ts";
import { adviceName } from "../book/series.ts";
import { excerpt } from "../core/wording.ts";
import type { Block, Flow, Table } from "../document/model.ts";
import { REDLINE_KEY } from "../document/redline-key.ts";
import { heading, paragraph, plainText, row, words } from "../document/words.ts";
import { type Comparison, uncompared } from "../sheets/compare/index.ts";
import { textOfTokens } from "../sheets/compare/passages.ts";
import type { FilingSheets } from "../sheets/filing-sheets.ts";
import { redlineOf } from "../sheets/margin.ts";
import type { MarkedChange } from "../sheets/marks.ts";
import type { DerivedRevision } from "../sheets/revision.ts";
import { flowOf } from "./papers.ts";

/** One sheet's redline, free to run over a page. `lead` stands between its heading and its text. */
export function redlineFlow(
  book: Book,
  name: string,
  running: string,
  lead: string[],
  comparison: Comparison,
  changes: readonly MarkedChange[],
): Flow {
  const print = comparison.after ?? comparison.before;
  const moves = changes.flatMap(({ kind, otherSheet }) =>
    otherSheet ? [`Text moved ${kind === "moved_in" ? "here from" : "to"} Sheet ${otherSheet}.`] : [],
  );
  const blocks: Block[] = [
    heading(1, name),
    paragraph([`${print?.scheduleName}: ${plainText(print?.title ?? [])}.`, ...lead, ...new Set(moves)].join(" ")),
    REDLINE_KEY,
    { kind: "rule" },
    ...redlineOf(comparison, changes),
  ];
  return {
    ...flowOf(book, name, running, blocks),
    symbols: [...book.profile.legend.keys()],
    fontSize: print?.look?.size ?? book.profile.page.font_size,
    look: print?.look,
  };
}

function leadOf({ cancels, afterGap, discontinued }: DerivedRevision): string[] {
  return [
    cancels && `Canceling ${cancels}.`,
    afterGap && "The book does not hold the sheet that this one cancels, so no changes are shown.",
    discontinued && "The sheet is discontinued.",
  ].filter((line) => typeof line === "string");
}

/** A sheet that another cancels has no page of its own, so its text is struck below that other's. */
function retiredBlocks({ retiredText = [], changes }: DerivedRevision): Block[] {
  return retiredText.flatMap((comparison): Block[] => {
    const name = words(`Sheet ${comparison.before?.sheet}, which this sheet also cancels`, { bold: true });
    return [paragraph(name.map((word) => ({ ...word, edit: "deleted" }))), ...redlineOf(comparison, changes)];
  });
}

export function redlineFlows({ tariff: { book }, filing, derived }: FilingSheets): Flow[] {
  return derived.map((revision) => {
    const running = `${adviceName(filing.advice)}: redline of Sheet ${revision.sheet}`;
    const flow = redlineFlow(
      book,
      revision.designation,
      running,
      leadOf(revision),
      revision.comparison ?? uncompared(revision.print),
      revision.changes,
    );
    return { ...flow, blocks: [...flow.blocks, ...retiredBlocks(revision)] };
  });
}

/** Each guess between C and T, for the author to confirm. It stays out of what is filed. */
export function reviewFlow({ tariff: { book }, filing, derived }: FilingSheets): Flow | undefined {
  const rows = derived.flatMap(({ sheet, changes }) =>
    changes
      .filter(({ guessed, symbol }) => guessed && symbol)
      .map(({ symbol, before, after }) =>
        row(sheet, `(${symbol})`, excerpt(textOfTokens(before), 200), excerpt(textOfTokens(after), 200)),
      ),
  );
  if (rows.length === 0) return undefined;
  const table: Table = {
    kind: "table",
    look: "ruled",
    depth: 0,
    align: ["left", "left", "left", "left"],
    header: row("Sheet", "Symbol", "Before", "After"),
    rows,
  };
  const advice =
    "Whether new wording changes a condition or only the text is a judgment. Confirm or change each with a mark on its sheet.";
  return flowOf(book, "Symbols to review", `${adviceName(filing.advice)}: symbols to review`, [
    heading(1, "Symbols to review"),
    paragraph(advice),
    table,
  ]);
}
