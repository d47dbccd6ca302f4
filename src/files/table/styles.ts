import { refuse, startOf } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { attribute, scanXml } from "../xml.ts";
import type { CellStyle } from "./grid.ts";
import { builtInFormat, type NumberFormat, numberFormatOf } from "./number-format.ts";
import { isOn } from "./strings.ts";

/** One cell style of a workbook. A number format says nothing of a cell that holds text. */
export interface Style {
  format: NumberFormat;
  ofNumber?: CellStyle;
  ofText?: CellStyle;
  /** Centred across a selection. */
  centred?: boolean;
}

export const PLAIN: Style = { format: numberFormatOf("General") };

/** Excel allows no more. */
const MOST_STYLES = 65_536;

export function within(count: number, most: number, file: string): void {
  if (count > most) refuse("limit", startOf(file), "This workbook holds far too much", "Copy the table to a new one.");
}

function stated(style: CellStyle): CellStyle | undefined {
  const entries = Object.entries(style).filter(([, value]) => value !== undefined && value !== false);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function stylesIn(xml: Uint8Array, file: string): Style[] {
  const codes = new Map<number, string>();
  const fonts: CellStyle[] = [];
  const used: { id: number; font: number; indent?: number; centred?: boolean }[] = [];
  let section = "";
  scanXml(xml, file, {
    open(name, attributes) {
      const number = (key: string): number => Number(attribute(attributes, key) ?? 0);
      const [font, style] = [fonts.at(-1) ?? {}, used.at(-1)];
      if (name === "numFmts" || name === "cellXfs" || name === "fonts") section = name;
      else if (section === "numFmts") codes.set(number("numFmtId"), attribute(attributes, "formatCode") ?? "");
      else if (section === "fonts" && name === "font") fonts.push({});
      else if (section === "fonts" && name === "b") font.bold = isOn(attributes);
      else if (section === "fonts" && name === "strike") font.struck = isOn(attributes);
      else if (section === "cellXfs" && name === "xf") used.push({ id: number("numFmtId"), font: number("fontId") });
      else if (section === "cellXfs" && name === "alignment" && style) {
        style.indent = number("indent") || undefined;
        style.centred = attribute(attributes, "horizontal") === "centerContinuous";
      }
      within(Math.max(used.length, codes.size, fonts.length), MOST_STYLES, file);
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  const formats = new Map<number, NumberFormat>();
  return used.map(({ id, font, indent, centred }) => {
    const format = remember(formats, id, () => numberFormatOf(codes.get(id) ?? builtInFormat(id)));
    const look = { ...fonts[font], indent };
    const shows = format.kind === "figure" ? format.shows : {};
    return { format, centred, ofText: stated(look), ofNumber: stated({ ...look, ...shows }) };
  });
}
