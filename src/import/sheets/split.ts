import { isEmpty, type Line } from "../../files/source/lines.ts";
import { hasMoney, isCapitals } from "../../files/source/phrases.ts";
import { DATE } from "./dates.ts";
import { cancelWordsIn, designationsIn, isDesignation } from "./designation.ts";
import { ISSUED_BY, isStampLine } from "./stamp.ts";
import { headingOf } from "./title.ts";
import type { Ways } from "./ways.ts";
import { frameText, isBodyLine, isContinuedLine, isFrameLine } from "./zones.ts";

const HEADER_LINES = 14;
const FOOTER_LINES = 40;

function isHeaderLine(ways: Ways, line: Line): boolean {
  const text = frameText(line);
  const listed = designationsIn(ways, text).length > 1 + cancelWordsIn(ways, text).length;
  return !listed && !ISSUED_BY.test(text) && !isStampLine(ways, text) && isFrameLine(ways, line);
}

function isWholeFooter(footer: readonly string[]): boolean {
  const text = footer.join(" ");
  return (
    footer.length < FOOTER_LINES &&
    /\bissued?\b/i.test(text) &&
    /\beffective/i.test(text) &&
    new RegExp(DATE, "i").test(text)
  );
}

/** Where a file does not mark its pages, a sheet starts at its title or designation, and ends with its footer. */
export function pagesIn(ways: Ways, lines: readonly Line[]): Line[][] {
  const pages: Line[][] = [[]];
  let footer: string[] = [];
  let [titled, written] = [false, false];
  for (const line of lines) {
    const open = pages.at(-1) as Line[];
    const text = frameText(line);
    const ended = isWholeFooter(footer);
    const heading = line.zone === "footer" ? undefined : headingOf(ways, line);
    const title = heading && /^(Schedule|Rule)$/.test(heading.kind) ? heading : undefined;
    const ruled = open[0]?.zone === "header";
    const isText = isBodyLine(ways, line) || isContinuedLine(line);
    const starts =
      title &&
      (titled || open.length > HEADER_LINES || written) &&
      (ended || (title.capitals && !ruled && (written || !titled)) || (title.capitals && !titled));
    if (starts || (ended && !line.zone && isDesignation(ways, text))) {
      const header = open.splice(
        open.findLastIndex((each) => !isEmpty(each) && (each.zone !== undefined || !isHeaderLine(ways, each))) + 1,
      );
      // Symbols that fell below the footer belong to the sheet before.
      while (header[0] && isEmpty(header[0])) open.push(header.shift() as Line);
      pages.push(header);
      [footer, titled, written] = [[], false, false];
    } else if (ended && isText && !isContinuedLine(line) && !hasMoney(text)) {
      const last = frameText(open.at(-1) as Line);
      pages.push(isCapitals(last) && !isStampLine(ways, last) ? open.splice(-1) : []);
      [footer, titled, written] = [[], false, false];
    }
    pages.at(-1)?.push(line);
    titled ||= title !== undefined && (title.capitals || !written);
    if (isText && !title && !line.zone) [footer, written] = [[], true];
    else if (written && (footer.length > 0 || isStampLine(ways, text))) footer.push(text);
  }
  return pages.filter((each) => each.some((line) => !isEmpty(line)));
}
