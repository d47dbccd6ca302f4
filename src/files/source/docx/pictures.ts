import { attempt, startOf } from "../../../core/finding.ts";
import type { PlacedPicture } from "../../../document/model.ts";
import { digestOf, formatOf, pixelsOf } from "../../../document/picture.ts";
import { descendants, type Element } from "./xml.ts";

/** A drawing's units to the point. */
export const EMU = 12_700;
/** In points: what a sheet has room for beside its title. */
const ROOM = { width: 414, height: 468 };
const POINTS: Record<string, number> = { pt: 1, in: 72, cm: 28.35, mm: 2.835, px: 0.75 };

function widthOf(drawing: Element): number {
  const [extent] = descendants(drawing, "extent");
  const [, number, unit = ""] =
    /(?<![\w-])width:\s*([\d.]+)(\w\w)/.exec(descendants(drawing, "shape")[0]?.attribute("style") ?? "") ?? [];
  return Number(extent?.attribute("cx")) / EMU || Number(number) * (POINTS[unit] ?? 0);
}

/** A drawing's picture, or why it cannot be had. A drawing that is only lines and boxes has neither. */
export function pictureIn(
  drawing: Element,
  bytesOf: (id: string) => Uint8Array | undefined,
): { picture?: PlacedPicture; doubt?: string } {
  const [image, second] = descendants(drawing, "blip", "imagedata");
  const embedded = descendants(drawing, "OLEObject", "chart", "relIds").length > 0;
  if (!image && !embedded) return {};
  const bytes = bytesOf(image?.attribute("embed") ?? image?.attribute("id") ?? "");
  const pixels = bytes && !second && attempt([], () => pixelsOf({ file: "", bytes }, startOf("")));
  if (!bytes || !pixels) return { doubt: "A picture or embedded object was not read" };
  const shape = pixels.down / pixels.across;
  const width = Math.max(Math.min(widthOf(drawing) || pixels.across * 0.75, ROOM.width, ROOM.height / shape), 1);
  const [named] = descendants(drawing, "docPr", "shape");
  const description = named?.attribute("descr") || named?.attribute("alt") || named?.attribute("title") || "Picture";
  const file = `pictures/${digestOf(bytes).slice(0, 16)}.${formatOf({ file: "", bytes }).replace("jpeg", "jpg")}`;
  const [cut] = descendants(drawing, "srcRect");
  const altered =
    ["l", "t", "r", "b"].some((side) => Number(cut?.attribute(side)) > 0) ||
    descendants(drawing, "xfrm").some((each) => Number(each.attribute("rot")));
  const doubt = embedded
    ? "An embedded object was read as a picture"
    : altered
      ? "A picture that is cropped or turned was read whole and upright"
      : undefined;
  return { picture: { file, bytes, width, height: width * shape, description }, doubt };
}
