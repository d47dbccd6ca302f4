import type { SheetLook, SheetPage, Table } from "../model.ts";
import { rowsOf } from "../words.ts";
import { TYPE_SIZES } from "./line.ts";
import { layoutSheet } from "./sheet.ts";

/** Below this size, turning the paper is better than shrinking the type. */
const COMFORTABLE = 8;
/** A sheet that is too long even in this size is better split. */
const SMALLEST_FOR_LENGTH = 7;

/**
 * What a sheet's look needs for it to fit: the largest size, and landscape where its width calls for that.
 * With `table`, one of its blocks, the size is for that table alone. Empty where the sheet fits, and nothing where
 * no size is narrow enough. A sheet that must be split anyway gets only what its width needs.
 */
export function fittingLook(page: SheetPage, table?: Table): Pick<SheetLook, "size" | "landscape"> | undefined {
  const present = table?.size ?? page.fontSize;
  const sizes = Array.from({ length: (present - TYPE_SIZES.least) * 2 + 1 }, (_, at) => present - at / 2);
  const ways = page.look?.landscape ? [true] : [false, true];
  const trials = [sizes.filter((size) => size >= COMFORTABLE), sizes.filter((size) => size < COMFORTABLE)].flatMap(
    (some, small) =>
      small
        ? some.flatMap((size) => ways.map((landscape) => ({ size, landscape })))
        : ways.flatMap((landscape) => some.map((size) => ({ size, landscape }))),
  );
  let narrow: (typeof trials)[number] | undefined;
  const whole = trials.find((trial) => {
    const { size, landscape } = trial;
    // Turned paper holds fewer lines, so it never helps a sheet that is narrow enough upright.
    if (narrow && (size < SMALLEST_FOR_LENGTH || (landscape && !narrow.landscape))) return false;
    const sized = table
      ? { body: page.body.map((block) => (block === table ? { ...table, size } : block)) }
      : { fontSize: size };
    const { tooWide, spill } = layoutSheet({ ...page, ...sized, look: { ...page.look, landscape } });
    const isNarrow = !tooWide.some(({ row }) => !table || (row && rowsOf(table).includes(row.source)));
    if (isNarrow) narrow ??= trial;
    return isNarrow && spill.length === 0;
  });
  const best = whole ?? narrow;
  return (
    best && {
      ...(best.size < present && { size: best.size }),
      ...(best.landscape && !page.look?.landscape && { landscape: true }),
    }
  );
}

/** A sheet without its filed page, for formats that have only its text, in the largest type at which that fits. */
export function setAlone(page: SheetPage): SheetPage {
  if (!page.filed) return page;
  const alone = { ...page, filed: undefined };
  const look = { ...page.look, ...fittingLook(alone) };
  return { ...alone, look, fontSize: look.size ?? page.fontSize };
}
