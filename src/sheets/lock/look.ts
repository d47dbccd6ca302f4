import { FAMILIES } from "../../document/ink.ts";
import type { SheetLook, SheetPage } from "../../document/model.ts";
import { digestOf } from "../../document/picture.ts";
import { blocksOf, wordsIn } from "../../document/words.ts";
import { asFields, asFlag, asMeasure, asOneOf, asText, ifGiven } from "./blocks.ts";

export function unpackLook(value: unknown): SheetLook {
  const look = asFields(value);
  return {
    type: ifGiven(look.type, (each) => asOneOf(each, FAMILIES)),
    size: ifGiven(look.size, asMeasure),
    box: ifGiven(look.box, asFlag),
    landscape: ifGiven(look.landscape, asFlag),
    margins: ifGiven(look.margins, (each) => ({
      left: ifGiven(asFields(each).left, asMeasure),
      right: ifGiven(asFields(each).right, asMeasure),
    })),
    brackets: ifGiven(look.brackets, asFlag),
    symbols: ifGiven(look.symbols, (each) => asOneOf(each, ["margin", "figure"] as const)),
  };
}

/** The bytes of each picture, by their digest. */
export type StoredPictures = ReadonlyMap<string, Uint8Array>;

/** A lock holds each picture once, so a filed sheet prints as filed whatever becomes of the picture's file. */
export function packPictures(pages: readonly SheetPage[]): Record<string, string> | undefined {
  const all = new Set(pages.flatMap((page) => wordsIn(blocksOf(page)).flatMap(({ picture }) => picture?.bytes ?? [])));
  const entries = [...all].map((bytes) => [digestOf(bytes), Buffer.from(bytes).toString("base64")]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function unpackPictures(value: unknown): StoredPictures {
  const all = Object.values(asFields(value ?? {})).map((text) => Buffer.from(asText(text), "base64"));
  return new Map(all.map((bytes) => [digestOf(bytes), bytes]));
}
