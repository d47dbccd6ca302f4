import type { PlacedPicture } from "../../document/model.ts";
import { digestOf, formatOf } from "../../document/picture.ts";
import { extent, graphic } from "./graphic.ts";
import { element, w } from "./xml.ts";

const PICTURES = "http://schemas.openxmlformats.org/drawingml/2006/picture";

/** The pictures of one file, each stored once. */
export interface Media {
  /** The picture, to stand in a run like a letter. */
  drawing(picture: PlacedPicture): string;
  /** By the id that drawings know them by. */
  files: ReadonlyMap<string, { name: string; bytes: Uint8Array }>;
}

export function mediaOf(nextId: () => number): Media {
  const files = new Map<string, { name: string; bytes: Uint8Array }>();
  const drawing = (picture: PlacedPicture): string => {
    const key = `picture${digestOf(picture.bytes).slice(0, 16)}`;
    files.set(key, { name: `media/${key}.${formatOf(picture)}`, bytes: picture.bytes });
    const id = nextId();
    const [size, named] = [extent(picture), { id, name: `Picture ${id}`, descr: picture.description }];
    const frame = element("a:xfrm", {}, '<a:off x="0" y="0"/>', element("a:ext", size));
    const content = element(
      "pic:pic",
      { "xmlns:pic": PICTURES },
      element("pic:nvPicPr", {}, element("pic:cNvPr", named), "<pic:cNvPicPr/>"),
      element("pic:blipFill", {}, element("a:blip", { "r:embed": key }), "<a:stretch><a:fillRect/></a:stretch>"),
      element("pic:spPr", {}, frame, '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'),
    );
    const flush = { distT: 0, distB: 0, distL: 0, distR: 0 };
    return w(
      "drawing",
      {},
      element("wp:inline", flush, element("wp:extent", size), element("wp:docPr", named), graphic(PICTURES, content)),
    );
  };
  return { drawing, files };
}
