import { definitionsOf } from "../../book/definitions.ts";
import { chainOf } from "../../book/order.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { lineageOf, type Tariff } from "../../book/tariff.ts";
import { error, type Finding, type Place } from "../../core/finding.ts";
import { fullName, referencesIn } from "../../core/formula.ts";
import { memoize } from "../../core/memo.ts";
import { nearest, suggest } from "../../core/wording.ts";
import { entriesAt } from "../../files/yaml/node.ts";
import { printedTariff } from "../../sheets/print.ts";

/** A misspelt `demnad` is a new name that nothing uses, and would quietly leave the old rate in force. */
export function unusedNames({ tariff }: { tariff: Tariff }): Finding[] {
  return lineageOf(tariff).flatMap((each) =>
    [...each.touched].flatMap((number) => unusedIn(each, each.schedules.get(number))),
  );
}

const usedNames = memoize((tariff: Tariff) => {
  const used = new Set<string>();
  for (const { asked } of printedTariff(tariff).schedules.values())
    for (const name of asked) used.add(name.toLowerCase());
  for (const { number, source } of tariff.schedules.values()) {
    for (const { formula } of definitionsOf(source).figures.values()) {
      for (const { schedule, name } of referencesIn(formula.expression))
        used.add(fullName(schedule ?? number, name).toLowerCase());
    }
  }
  return used;
});

/** The letter and other files of the filing, such as workpapers, may name a figure too. */
function namedInFiling({ filing, book }: Tariff, name: string): boolean {
  const texts = (filing ? chainOf(filing) : []).flatMap(({ entries }) =>
    entries.filter((entry) => /^(letter\.md|workpapers\.ya?ml)$/i.test(entry.name)),
  );
  return texts.some(({ path }) =>
    book.files
      .text(path)
      ?.split(/[^\p{L}\d_.!'-]+/u)
      .includes(name),
  );
}

function unusedIn(tariff: Tariff, schedule: Schedule | undefined): Finding[] {
  if (!schedule) return [];
  const before = tariff.before?.schedules.get(schedule.number);
  if (before?.source === schedule.source) return [];
  const known = [...(before?.figures.keys() ?? []), ...(before?.dates.keys() ?? [])];
  const findings: Finding[] = [];
  const report = (place: Place, message: string, meant: string | undefined, otherwise: string): void => {
    findings.push(
      error(
        "unused-name",
        place,
        message,
        meant ? `Did you mean "${meant}"? As it stands, that one keeps its old value.` : otherwise,
      ),
    );
  };

  // A fault in the text may be all that keeps a name from being printed.
  const readable =
    printedTariff(tariff).schedules.get(schedule.number)?.findings.length === 0 && schedule.findings.length === 0;
  for (const [name, { key }] of entriesAt(schedule.source, "values")) {
    const full = fullName(schedule.number, name);
    if (
      known.includes(name) ||
      schedule.broken.has(name) ||
      usedNames(tariff).has(full.toLowerCase()) ||
      namedInFiling(tariff, full)
    )
      continue;
    const meant = nearest(name, known);
    if (readable || meant)
      report(
        key,
        `Nothing prints or uses "${name}" in ${schedule.name}`,
        meant,
        `Print it with {{${name}}}, use it in a formula, or remove it.`,
      );
  }
  for (const [name, { key, value }] of entriesAt(schedule.source, "labels")) {
    const values = entriesAt(schedule.source, "values");
    if (values.has(name) || entriesAt(before?.source, "labels").get(name)?.value === value) continue;
    findings.push(
      error("unknown-name", key, `${schedule.name} has no value "${name}" to label`, suggest(name, values.keys())),
    );
  }
  // A new part is always used, since it adds to its rate. Beside an old part of nearly its name, it is a slip.
  for (const [charge, { value }] of entriesAt(schedule.source, "charges")) {
    const parts = entriesAt(value, "parts");
    const old = entriesAt(before?.source, "charges", charge, "parts");
    const steady = [...parts].filter(([part, entry]) => old.get(part)?.value === entry.value).map(([part]) => part);
    for (const [part, { key }] of parts) {
      const meant = old.has(part) ? undefined : nearest(part, steady);
      const numbered = meant?.replace(/\d+/g, "") === part.replace(/\d+/g, "");
      if (meant && !numbered) report(key, `"${part}" would be added to the rate beside "${meant}"`, meant, "");
    }
  }
  return findings;
}
