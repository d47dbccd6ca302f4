import { exceptedIn } from "../../book/events.ts";
import type { Filing } from "../../book/filing.ts";
import { chainOf } from "../../book/order.ts";
import { lineageOf, type Tariff } from "../../book/tariff.ts";
import { sha256 } from "../../core/digest.ts";
import { reusable } from "../../core/memo.ts";
import type { Node } from "../../files/yaml/node.ts";

function contentOf(node: Node): unknown {
  if (node.kind === "text") return node.text;
  return node.kind === "list"
    ? node.items.map(contentOf)
    : [...node.entries].map(([key, { value }]) => [key, contentOf(value)]);
}

export function baseDigest({ before }: Tariff): string {
  const filings = (before ? lineageOf(before) : []).flatMap(({ filing }) => filing ?? []);
  return sha256(JSON.stringify(filings.flatMap(({ advice, terms }) => [advice, ...exceptedIn(terms)])));
}

const lastDigest = reusable<string>();

export function sourceDigest({ filing }: { filing: Filing }): string {
  const layers = chainOf(filing).flatMap((each) => each.layers);
  const marks = filing.layers.flatMap(({ notes }) =>
    [...notes].flatMap(
      ([sheet, own]) => own.marks?.map(({ symbol, at, through }) => [sheet, symbol, at, through]) ?? [],
    ),
  );
  const inputs = [
    JSON.stringify(marks),
    ...layers.flatMap(({ schedule, changes, discontinued }) => [schedule, changes, discontinued]),
  ];
  return lastDigest(layers.at(-1)?.changes ?? filing, inputs, () =>
    sha256(
      JSON.stringify([
        layers.map(({ schedule, changes, discontinued }) => [schedule, contentOf(changes), discontinued]),
        marks,
      ]),
    ),
  );
}
