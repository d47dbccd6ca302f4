import { fileNameOf } from "../../core/file-name.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { plainText } from "../../document/words.ts";
import { FORMATS } from "../../render/formats.ts";
import { comparisonDocument } from "../../reports/comparison.ts";
import { compare, renderComparison } from "../../reports/publish.ts";
import { changeRow } from "../../reports/rate-grid.ts";
import { drawingsOf, withDifferences } from "../drawing.ts";
import { filled, oneOf } from "../request.ts";
import { download, view } from "../route.ts";

const ends = { from: filled, to: filled };

export const COMPARISON_ROUTES = {
  comparison: view(ends, async (bookFolder, { from, to }) => {
    const book = await bookFolder.book();
    const { figures, sheets } = compare(book, from, to);
    return {
      figures: figures.map((row) => ({ ...changeRow(row, book.profile), schedule: row.schedule.number })),
      sheets: sheets.map(({ sheet, status, changes, comparison }) => ({
        sheet,
        status,
        title: plainText((comparison.after ?? comparison.before)?.title ?? []),
        symbols: [...book.profile.legend.keys()].filter((symbol) => changes.some((change) => change.symbol === symbol)),
      })),
    };
  }),

  "comparison/sheet": view({ ...ends, sheet: filled }, async (bookFolder, { from, to, sheet }) => {
    const comparison = compare(await bookFolder.book(), from, to);
    const difference =
      comparison.sheets.find((each) => each.sheet === sheet) ??
      refuse("unknown-sheet", startOf(""), `Sheet ${sheet} does not differ`, "Choose one from the list.");
    const [, ...redline] = comparisonDocument({ ...comparison, figures: [], sheets: [difference] }, []).parts;
    const [before, after] = [difference.from, difference.to].map(
      (revision) => revision && drawingsOf([revision.page])[0],
    );
    const [left, right] = before && after ? withDifferences(before, after) : [before, after];
    return { from: left ? [left] : [], to: right ? [right] : [], redline: drawingsOf(redline) };
  }),

  "comparison/download": download({ ...ends, format: oneOf(FORMATS) }, async (bookFolder, { from, to, format }) => ({
    name: `${fileNameOf(from)}-to-${fileNameOf(to)}.${format}`,
    bytes: await renderComparison(compare(await bookFolder.book(), from, to), format),
  })),
};
