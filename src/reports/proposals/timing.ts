import type { Tariff } from "../../book/tariff.ts";
import { isMoney } from "../../core/figure.ts";
import { countOf, excerpt, namedList } from "../../core/wording.ts";
import { sentencesOf } from "../../document/prose.ts";
import { splitName } from "../../sheets/figures.ts";
import { registerOf } from "../../sheets/filing-sheets.ts";
import { isHistory, readingOf } from "../../sheets/ties/reading.ts";
import type { Proposal } from "./proposal.ts";

/** A date from which the figures beside it apply, or which is its sheet's own effective date. */
export function followingDatesIn(tariff: Tariff): Proposal[] {
  const { schedules, printedAs } = readingOf(tariff);
  return schedules.flatMap(({ schedule, entries }): Proposal[] => {
    const found = entries.flatMap((entry) => {
      const [word, another] = entry.words.filter(({ figure }) => figure?.kind === "date");
      const [, name] = splitName(word?.figure?.name ?? "");
      const date =
        schedule.terms.values?.has(name) && !schedule.terms.follows?.has(name) && schedule.dates.get(name)?.value;
      const effective = registerOf(tariff).get(entry.sheet)?.stamp.effective ?? "";
      if (!word || another || !date || date > effective) return [];
      const before = entry.text.slice(0, entry.text.indexOf(word.text));
      const beside = entry.amounts.length > 0;
      const applies = /\b(after|effective|as of|from|beginning|commencing)( on| with)?:? $/i.test(before);
      if (!applies || (date < effective && !(beside && (entry.table || /\bcurrent/i.test(entry.text))))) return [];
      const amounts = beside
        ? entry.amounts
        : entries.flatMap(({ sheet, amounts }) => (sheet === entry.sheet ? amounts : []));
      const figures = amounts.flatMap(
        (each) => (isMoney(each.figure) && !isHistory(each) && printedAs.get(each)?.named.name) || [],
      );
      return figures.length > 0 ? [{ name, figures: [...new Set(figures)], sheet: entry.sheet, text: word.text }] : [];
    });
    if (found.length === 0) return [];
    const sheets = [...new Set(found.map(({ sheet }) => sheet))];
    const [date, ...others] = new Set(found.map(({ text }) => text));
    const dates = others.length > 0 ? `${date}, like ${countOf(others.length, "other date")},` : date;
    return [
      {
        kind: "date",
        key: `dates ${schedule.number}`,
        likely: true,
        text: `${dates} in the text of ${namedList("Sheet", sheets)} is the day from which rates apply. A filing that changes them puts its own effective date there.`,
        sheets,
        amendments: found.map(({ name, figures }) => ({
          schedule: schedule.number,
          path: ["follows", name],
          value: figures,
        })),
      },
    ];
  });
}

const DAYS = new Map(
  Object.entries({ ten: 10, fifteen: 15, twenty: 20, thirty: 30, "forty-five": 45, sixty: 60, ninety: 90 }),
);
const AHEAD = new RegExp(
  String.raw`\b(\d{1,3}|${[...DAYS.keys()].join("|")})\)? (?:calendar )?days?['’]? (?:prior to|before|in advance of|notice)\b`,
  "i",
);

/** A sentence that asks for a filing some days before its rates take effect. */
export function leadTimesIn(tariff: Tariff): Proposal[] {
  return readingOf(tariff).schedules.flatMap(({ schedule, entries }): Proposal[] => {
    if (schedule.terms.lead_days) return [];
    const found = entries.flatMap(({ text, sheet }) =>
      (AHEAD.test(text) ? sentencesOf(text) : []).flatMap((sentence) => {
        const typed = AHEAD.exec(sentence)?.[1]?.toLowerCase() ?? "";
        const days = DAYS.get(typed) ?? Number(typed);
        const ofFiling = /\b(file[ds]?|filings?)\b/i.test(sentence) && /\b(effective|effect)\b/i.test(sentence);
        const ofOthers = /\b(customers?|suppliers?|applicants?|marketers?|shippers?) (shall|must|may|will)\b/i.test(
          sentence,
        );
        return days > 0 && days <= 366 && ofFiling && !ofOthers ? [{ days, sheet, sentence }] : [];
      }),
    );
    const [first] = found;
    if (!first) return [];
    const { days, sheet, sentence } = first;
    return [
      {
        kind: "lead",
        key: `lead ${schedule.number}`,
        likely: found.every((each) => each.days === days),
        text: `A change to ${schedule.name} is filed ${countOf(days, "day")} ahead. Sheet ${sheet} says: "${excerpt(sentence, 200)}"`,
        sheets: [sheet],
        amendments: [{ schedule: schedule.number, path: ["lead_days"], value: String(days) }],
      },
    ];
  });
}
