import { type HeldChange, heldChanges, nodeAlong, sameNode } from "../../book/compliance.ts";
import type { Filing } from "../../book/filing.ts";
import { chainOf } from "../../book/order.ts";
import type { Tariff } from "../../book/tariff.ts";
import { compliedWith } from "../../book/timeline.ts";
import { type Finding, type Hint, warning } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { type Node, textsIn } from "../../files/yaml/node.ts";
import { placeOfKey } from "../filing-text.ts";

function subjectOf({ schedule, path }: HeldChange): string {
  if (path[0] === "sheets" && path[1]) return `the text of Sheet ${path[1]}`;
  const name = path.filter((key, at) => path.length === 1 || (at > 0 && !["rate", "parts", "blocks"].includes(key)));
  return name.length > 0 ? `"${name.join(".")}" in Schedule ${schedule}` : `Schedule ${schedule}`;
}

function shown(node: Node | undefined): string {
  return node
    ? excerpt(
        textsIn(node)
          .map(({ text }) => text)
          .join(", "),
      )
    : "none";
}

/** A conflict is open until the compliance filing gives a word of its own there, other than the suspended filing's. */
export function complianceConflicts({ tariff, filing }: { tariff: Tariff; filing: Filing }): Finding[] {
  const held = compliedWith(filing);
  if (!held || filing.status !== "draft" || !tariff.before) return [];
  const layers = chainOf(filing).flatMap((each) => each.layers);
  return heldChanges(tariff.book, held, tariff.before).flatMap((change) => {
    const { schedule, path, base, proposed, present, conflict } = change;
    if (!conflict) return [];
    const own = layers
      .filter((layer) => layer.schedule === schedule)
      .findLast(({ changes }) => nodeAlong(changes, path));
    const result = nodeAlong(tariff.schedules.get(schedule)?.source, path);
    const undoes = sameNode(result, proposed);
    if (own && !undoes) return [];
    const other = tariff.book.filings.find(({ folder }) => present?.place.file.startsWith(`${folder}/`));
    const both = `${held.advice} and ${other?.advice ?? "a later filing"} both changed ${subjectOf(change)}`;
    const isText = path[0] === "sheets" || path.length === 0;
    const values = isText
      ? ""
      : `: it was ${shown(base)}, ${held.advice} asked for ${shown(proposed)}, and ${shown(present)} is in force`;
    const hint: Hint = undoes
      ? `This filing has what ${held.advice} asked for, which undoes the later change. Make sure that the order says so.`
      : ["This filing keeps what is in force until you give what the order allows. ", { step: "change" }];
    const place = nodeAlong(own?.changes, path)?.place ?? placeOfKey(filing, "complies_with");
    return [{ ...warning("compliance-conflict", place, both + values, hint), related: (proposed ?? present)?.place }];
  });
}
