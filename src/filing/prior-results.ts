import type { Filing } from "../book/filing.ts";
import { figuresSetBy } from "../book/follows.ts";
import { lineageOf, type Tariff, tariffAt } from "../book/tariff.ts";
import { answerTo } from "../book/timeline.ts";
import { workedOutAmong } from "../book/workpapers/earlier.ts";
import { layoutsOf } from "../book/workpapers/layouts.ts";
import type { WorkpaperPlan } from "../book/workpapers/plan.ts";
import { readWorkpapers, soundPlan, type Workpapers } from "../book/workpapers/read.ts";
import type { Table } from "../book/workpapers/table.ts";
import { secretsOf } from "../calc/workpapers/confidential.ts";
import { labelFor } from "../calc/workpapers/formulas.ts";
import type { Calculation } from "../calc/workpapers/index.ts";
import { type Priors, priorsWanted } from "../calc/workpapers/prior.ts";
import { input, type Quantity } from "../calc/workpapers/quantity.ts";
import { addMonths, type CalendarMonth } from "../core/date.ts";
import { error, type Finding, keepRefusal, type Place, Refusal, warning } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { monthsBetween, monthsInWords } from "../core/months.ts";
import { countOf } from "../core/wording.ts";

/** Nothing for a plan that cannot be read. Its faults are told if it comes to be worked out. */
const planOf = ({ book, filing }: Tariff): WorkpaperPlan | undefined => soundPlan(book, filing as Filing);

/** The filings with workpapers that this one builds on, the latest first. */
function earlierThan({ book, before }: Tariff): Tariff[] {
  const under = before ? lineageOf(before) : [];
  const filings = under.flatMap(({ filing }) => filing ?? []);
  return workedOutAmong(book, filings)
    .map((filing) => under.find((each) => each.filing === filing) ?? tariffAt(book, filing))
    .reverse();
}

/** A suspended filing's workpapers give what was asked for, and the order may have allowed something else. */
function overruled(source: Tariff, place: Place): Finding[] {
  const { book, filing } = source;
  const answer = filing?.status === "suspended" && answerTo(book.filings, filing);
  if (!answer) return [];
  const other = figuresSetBy(book, filing).find(({ schedule, name }) => {
    const [asked, allowed] = [source, tariffAt(book, answer)].map(
      ({ schedules }) => schedules.get(schedule)?.figures.get(name)?.figure.value,
    );
    return !asked || !allowed?.eq(asked);
  });
  if (!other) return [];
  const message = `This reads the workpapers of ${filing.advice}, but ${answer.advice} set another ${fullName(other.schedule, other.name)}`;
  return [warning("prior-result", place, message, "In place of prior, type the figures that the order allowed.")];
}

/** An adjustment that runs for four filings runs for four quarters only if there is one filing a quarter. */
function unevenStep(plan: WorkpaperPlan, [last, before]: (WorkpaperPlan | undefined)[], place: Place): Finding[] {
  if (!last || !before) return [];
  const [now, usual] = [monthsBetween(last.start, plan.start), monthsBetween(before.start, last.start)];
  if (now === usual) return [];
  const message = `This filing follows ${last.filing.advice} by ${countOf(now, "month")}, and that one followed ${before.filing.advice} by ${usual}`;
  const hint = "prior goes back one filing, however long ago. Check that each adjustment still runs its full term.";
  return [warning("prior-result", place, message, hint)];
}

function contentOf({ rows }: Table): string {
  return rows.map(({ label, figures }) => [label, ...[...figures.values()].map(({ figure }) => figure.value)]).join();
}

const monthsIn = (table: Table | undefined): CalendarMonth[] =>
  [...new Set(table?.rows.flatMap(({ words }) => words.get("month")?.text ?? []))].sort();

/** A run of months moves on with the filings. Otherwise one would be counted twice, or never. */
function monthsNotMoved(table: Table, old: Table | undefined, passed: number, advice: string): Finding[] {
  const before = monthsIn(old);
  if (before.length < 2 || before.some((month, at) => month !== addMonths(before[0] ?? "", at))) return [];
  const [due, own] = [before.map((month) => addMonths(month, passed)), monthsIn(table)];
  if (own.length === 0 || own.join() === due.join()) return [];
  const message = `${table.title}: the rows are for ${monthsInWords(own)}, and after ${advice} come ${monthsInWords(due)}`;
  return [warning("prior-result", table.place, message, "Correct the months, or accept this warning.")];
}

/** What was copied from the last filing with formulas and never brought up to date. */
async function leftAsCopied(papers: Workpapers, earlier: readonly Tariff[]): Promise<Finding[]> {
  const source = earlier.find((each) => planOf(each)?.terms.formulas);
  const last =
    source && (await readWorkpapers(source.book, source.filing as Filing).catch((thrown) => keepRefusal([], thrown)));
  if (!last) return [];
  const inputsOf = (each: Workpapers): { typed: string[]; tables: Table[] } => {
    const ofSections = layoutsOf(each);
    return {
      typed: [...(each.terms.formulas?.figures ?? [])].flatMap(([name, { value }]) =>
        value.expression.kind === "figure" ? `${name} ${value.expression.figure.value}` : [],
      ),
      tables: [...each.tables].flatMap(([name, table]) => (ofSections.has(name) ? [] : table)),
    };
  };
  const [own, old] = [inputsOf(papers), inputsOf(last)];
  const copied = own.tables.filter((table) => old.tables.some((each) => contentOf(each) === contentOf(table)));
  const hint = "Enter this period's figures. If they have not changed, accept this warning.";
  const same = (what: string, place: Place): Finding =>
    warning("prior-result", place, `${what} the same as in ${last.filing.advice}`, hint);
  const typedSame = own.typed.length > 0 && own.typed.every((each) => old.typed.includes(each));
  if (typedSame && copied.length === own.tables.length && papers.tables.size === own.tables.length)
    return [same("Every figure that the formulas read is", papers.terms.places.formulas ?? papers.terms.place)];
  const passed = monthsBetween(last.start, papers.start);
  return own.tables.flatMap((table) =>
    copied.includes(table)
      ? same(`${table.title}: the rows are`, table.place)
      : monthsNotMoved(
          table,
          old.tables.find(({ title }) => title === table.title),
          passed,
          last.filing.advice,
        ),
  );
}

/** The results that a filing's formulas read with `prior`, each from the latest earlier filing that has it. */
export async function priorsOf(
  tariff: Tariff,
  papers: Workpapers,
  calculationOf: (tariff: Tariff) => Promise<Calculation>,
): Promise<{ priors: Priors; findings: Finding[] }> {
  const [wanted, { formulas }] = [priorsWanted(papers), papers.terms];
  const priors = new Map<string, Quantity>();
  if (!formulas && wanted.size === 0) return { priors, findings: [] };
  const earlier = earlierThan(tariff);
  const findings = await leftAsCopied(papers, earlier);
  const sources = new Set<Calculation>();
  for (const [name, place] of wanted) {
    const formula = formulas?.figures.get(name);
    const likely = earlier.filter((each) => {
      const plan = planOf(each);
      return !formula || !plan || plan.terms.formulas?.figures.has(name);
    });
    for (const source of likely) {
      const { advice } = source.filing as Filing;
      const calculation = await calculationOf(source).catch((thrown) => {
        const message = `This reads ${name} from ${advice}, whose workpapers cannot be worked out`;
        const faults = [error("no-workpapers", place, message, "Put them back as they were filed.")];
        keepRefusal(faults, thrown);
        throw new Refusal(faults);
      });
      const result = calculation.results.get(name);
      if (!result) continue;
      const label = `${labelFor(name, formula)}, in Advice No. ${advice}`;
      const prior = input(result.figure, label, result.place ?? calculation.papers.terms.place);
      priors.set(name, secretsOf(calculation).withholds(result) ? { ...prior, confidential: true } : prior);
      if (sources.has(calculation)) break;
      sources.add(calculation);
      if (formula) findings.push(...unevenStep(papers, likely.slice(0, 2).map(planOf), place));
      findings.push(...overruled(source, place));
      const stale = calculation.rates.find(({ agrees }) => !agrees);
      const message = `This reads the workpapers of ${advice}, which no longer give its ${stale?.key} as filed`;
      if (stale) findings.push(warning("prior-result", place, message, "Put them back as they were filed."));
      break;
    }
    const last = earlier.find((each) => planOf(each)?.terms.formulas)?.filing;
    if (priors.has(name) || !last) continue;
    const message = `${last.advice} has formulas, but no earlier filing has ${name}, so it starts from its first figure`;
    findings.push(warning("prior-result", place, message, "If it was renamed, give prior its old name this once."));
  }
  return { priors, findings };
}
