import type { Book } from "../book/book.ts";
import { inherited } from "../book/order.ts";
import { filingScope } from "../calc/filing-scope.ts";
import { evaluate } from "../core/evaluate.ts";
import { attempt, type Finding, type Place } from "../core/finding.ts";
import { parseExpression } from "../core/formula.ts";
import { withFootnotesLast } from "../document/markup/footnotes.ts";
import type { Block, Flow } from "../document/model.ts";
import { expand } from "../document/template/expand.ts";
import { wrongCall } from "../document/template/helpers.ts";
import { blocksValue, type Data, figureValue, type Helper, type Surroundings } from "../document/template/values.ts";
import { companyAt } from "../sheets/as-filed.ts";
import { valueNamed } from "../sheets/figures.ts";
import type { FilingSheets } from "../sheets/filing-sheets.ts";
import { templateNamed } from "../sheets/page.ts";
import { adviceFacts, nameOfFiling } from "./advice-facts.ts";
import { filingFacts } from "./facts.ts";

/** In filing order. The key names both the template and the file in the package. */
const TITLES = {
  "advice-letter": "Advice letter",
  "summary-form": "Advice letter summary",
  "sheet-list": "List of sheets",
  "rate-summary": "Rate summary",
  "lsn-application": "Application for less than statutory notice",
  "certificate-of-service": "Certificate of service",
  "customer-notice": "Customer notice",
  "press-release": "Press release",
} as const;
export type PaperName = keyof typeof TITLES;
export const PAPER_NAMES = Object.keys(TITLES) as PaperName[];

export interface Paper {
  name: PaperName;
  flow: Flow;
  /** Of its template. */
  place: Place;
}

export interface Papers {
  papers: Paper[];
  /** The author's part of the letter. */
  narrative: Block[];
  facts: Data;
  /** What the letter can name. */
  surroundings: Surroundings;
  findings: Finding[];
}

export function flowOf(book: Book, name: string, runningTitle: string, blocks: Block[]): Flow {
  return { kind: "flow", name, blocks, runningTitle, disclaimer: book.settings.disclaimer };
}

/** These tell customers of new rates, so they need determinants, and they follow the sheets in a package. */
export function isPublicNotice(name: string): boolean {
  return name === "customer-notice" || name === "press-release";
}

function isWanted(name: PaperName, { tariff: { book }, filing }: FilingSheets, facts: Data): boolean {
  if (filing.terms.opening) return name === "advice-letter" && filing.letter !== undefined;
  if (name === "lsn-application") return filing.terms.less_than_statutory_notice !== undefined;
  if (name === "certificate-of-service") return Boolean(book.settings.service_list?.length);
  return book.profile.documents.includes(name) && (!isPublicNotice(name) || facts.revenue !== undefined);
}

/** The letter, the summary and the forms, from their templates. `more` adds names for them to use. */
export function papersOf(sheets: FilingSheets, more: Data = {}): Papers {
  const { tariff, filing } = sheets;
  const { book } = tariff;
  const findings: Finding[] = [];
  const facts = { ...filingFacts(sheets), ...adviceFacts(sheets), ...more };
  const calc: Helper = (call) => {
    const [formula, extra] = call.args;
    if (typeof formula !== "string" || extra !== undefined) return wrongCall(call, 'calc "change(101!gas)"');
    const typed = formula.replace(/^=/, "");
    return figureValue(evaluate(parseExpression(typed, call.place), filingScope(tariff), call.place), typed);
  };
  const surroundings: Surroundings = {
    data: facts,
    helpers: new Map([["calc", calc]]),
    lookup: (name, place) => valueNamed(tariff, name, place),
    file: book.files.bytes,
    partial: (name, place) => templateNamed(book, name, place),
  };
  const letter = inherited(filing, "letter");
  const narrative = letter ? expand(letter, surroundings, findings) : [];
  const firstHeading = [...narrative, { kind: "heading" }].findIndex(({ kind }) => kind === "heading");
  const data = {
    ...facts,
    narrative: blocksValue(narrative),
    introduction: blocksValue(narrative.slice(0, firstHeading)),
    discussion: blocksValue(narrative.slice(firstHeading)),
  };

  const papers = PAPER_NAMES.filter((name) => isWanted(name, sheets, facts)).flatMap(
    (name) =>
      attempt(findings, (): Paper => {
        const template = templateNamed(book, name, filing.terms.place);
        const blocks = withFootnotesLast(
          expand(template, { ...surroundings, data }, findings),
          template.place,
          findings,
        );
        const running = `${companyAt(tariff)}, ${nameOfFiling(sheets)}: ${TITLES[name]}`;
        return { name, flow: flowOf(book, TITLES[name], running, blocks), place: template.place };
      }) ?? [],
  );
  return { papers, narrative, facts, surroundings, findings };
}
