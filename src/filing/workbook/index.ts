import type { Filing } from "../../book/filing.ts";
import { adviceName } from "../../book/series.ts";
import type { Tariff } from "../../book/tariff.ts";
import { hasSecrets, secretsOf, wordFinder } from "../../calc/workpapers/confidential.ts";
import { formatDate } from "../../core/date.ts";
import { companyAt } from "../../sheets/as-filed.ts";
import { calculationOf } from "../calculation.ts";
import { hasWorkpapers } from "../workpaper-facts.ts";
import { tracedFiling } from "./traced-filing.ts";
import { type Page, type Version, worksheetsOf } from "./worksheets.ts";

/** The worksheets of workpapers.xlsx, and where anything in them is protected, those of its confidential version. */
export async function workbookOf(tariff: Tariff): Promise<{ public: Page[]; confidential?: Page[] }> {
  const { exhibits, failure } = await tracedFiling(tariff);
  if (failure) throw failure;
  const { settings, profile } = tariff.book;
  const filing = tariff.filing as Filing;
  const top = (name: string, words: string, mark?: string): Page["rows"] => [
    [{ value: `${companyAt(tariff)}, ${adviceName(filing.advice)}: ${name}`, look: "title" }],
    [`Effective ${formatDate(filing.effective)}. ${words}${settings.disclaimer ?? ""}`.trim()],
    mark ? [{ value: mark, look: "total" }] : [],
  ];
  const pagesOf = (version?: Version, mark?: string): Page[] => {
    const invitation = version?.placeholder ? "" : "Change a shaded cell, and the other worksheets follow. ";
    const pages = worksheetsOf(
      exhibits,
      (name) => top(name, name.startsWith("Input") ? invitation : "", mark),
      version,
    );
    if (pages.length > 0) return pages.map((page) => ({ ...page, mark }));
    return [
      { name: "Inputs", rows: [...top("Inputs", ""), ["This filing changes no figure and has no determinants."]] },
    ];
  };
  const secrets = hasWorkpapers(filing) ? secretsOf(await calculationOf(tariff)) : undefined;
  if (!secrets || !hasSecrets(secrets)) return { public: pagesOf() };

  const { mark, public_mark: publicMark, placeholder } = profile.confidential;
  const finder = wordFinder(secrets.words);
  const redacted = (text: string): string => (finder ? text.replace(finder, () => placeholder) : text);
  return {
    public: pagesOf({ secrets, redacted, placeholder }, publicMark),
    confidential: pagesOf({ secrets, redacted }, mark),
  };
}
