import { tariffUnder, textDigest } from "../../book/copied-text.ts";
import type { Filing } from "../../book/filing.ts";
import { chainOf } from "../../book/order.ts";
import { lineageOf, type Tariff } from "../../book/tariff.ts";
import { error, type Finding, type Hint, showPlace, warning } from "../../core/finding.ts";
import { nodeAt, type TextNode } from "../../files/yaml/node.ts";
import type { Rule } from "../rule.ts";

/** A draft's text replaces a sheet's whole. If another filing changed the sheet since the copy, that change would be undone. */
export const staleCopies: Rule = ({ filing, tariff: { before } }) => {
  if (filing.status !== "draft" || !before) return [];
  const latest = new Map<string, [Filing, Filing["layers"][number]]>();
  for (const each of chainOf(filing)) {
    for (const layer of each.layers) {
      for (const sheet of layer.notes.keys())
        if (nodeAt(layer.changes, "sheets", sheet, "text")) latest.set(sheet, [each, layer]);
    }
  }
  return [...latest].flatMap(([sheet, [owner, { schedule, notes, changes }]]): Finding[] => {
    const current = tariffUnder(before, owner).schedules.get(schedule)?.sheets.get(sheet)?.text;
    const { based_on: copied, places } = notes.get(sheet) ?? {};
    const place = places?.based_on ?? nodeAt(changes, "sheets", sheet, "text")?.place ?? owner.terms.place;
    if (copied === undefined) {
      const since = current && writtenSince(before, current, owner);
      const hint: Hint = [
        "Make sure that this text keeps that change, then ",
        { step: "confirm-copy", digest: textDigest(current?.text ?? "") },
      ];
      return since
        ? [
            {
              ...warning(
                "stale-copy",
                place,
                `${since.advice}, issued after this filing's date, also changed the text of Sheet ${sheet}`,
                hint,
              ),
              related: current.place,
            },
          ]
        : [];
    }
    if (copied === textDigest(current?.text ?? "")) return [];
    const message = `The text of Sheet ${sheet} has changed since it was copied into ${owner.advice}, and the copy would undo that`;
    const where = owner === filing ? "this copy" : "a copy in this draft";
    const hint: Hint = current
      ? [
          `Bring ${where} up to date with ${showPlace(current.place)}, then `,
          { step: "confirm-copy", digest: textDigest(current.text) },
        ]
      : "The sheet is gone. Remove the copy, or remove based_on to issue it anew.";
    return [{ ...error("stale-copy", place, message, hint), related: current?.place }];
  });
};

/** For a copy made by hand, the dates are all there is to go on. */
function writtenSince(before: Tariff, text: TextNode, draft: Filing): Filing | undefined {
  return lineageOf(before)
    .flatMap(({ filing }) => (filing && !filing.terms.opening ? chainOf(filing) : []))
    .find(({ folder, issued }) => text.place.file.startsWith(`${folder}/`) && issued > draft.issued);
}
