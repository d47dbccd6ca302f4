import { type Book, filingNamed } from "../book/book.ts";
import { tariffAt } from "../book/tariff.ts";
import { planEntry, readPlan } from "../book/workpapers/plan.ts";
import { workpapersShape } from "../book/workpapers/shape.ts";
import { type Impact, impactOf } from "../calc/impact.ts";
import { formatFigure, tryFigure } from "../core/figure.ts";
import { keepRefusal, type Place, Refusal, refuse, refuseOnErrors } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { withFiles } from "./change-book.ts";
import { editedYaml } from "./filing-files.ts";
import { type Adjustment, adjustmentOf } from "./pga.ts";
import { inFormOf, withFigures } from "./set.ts";

/** Another value for a setting of workpapers.yaml, such as `cost_of_gas.transport`, or for a figure under `formulas`. */
export interface Try {
  key: string;
  value: string;
}

/** The workpapers with some settings changed, and what their rates would do to bills and revenue. */
export interface Trial extends Adjustment {
  /** None for the workpapers as they stand. */
  tried: Try[];
  impact: Impact;
}

const MOST_TRIALS = 12;

/** A name may have dots of its own, as in `rates.410!commodity.amortization`, so the file's own keys are matched first. */
function keysUnder(node: Node | undefined, steps: readonly string[]): string[] {
  if (steps.length === 0) return [];
  const count = steps.findLastIndex((_, at) => entriesAt(node).has(steps.slice(0, at + 1).join("."))) + 1 || 1;
  const key = steps.slice(0, count).join(".");
  return [key, ...keysUnder(nodeAt(node, key), steps.slice(count))];
}

function pathOf(plan: Node, key: string): string[] {
  const formulas = entriesAt(plan, "formulas");
  const sections = Object.keys(workpapersShape.schema.properties ?? {});
  const path = formulas.has(key) && !nodeAt(plan, key) ? ["formulas", key] : keysUnder(plan, key.split("."));
  const [section = "", name = ""] = path;
  // A new name under formulas would be read by nothing, and the trial would seem to make no difference.
  if (!sections.includes(section) || (section === "formulas" && !formulas.has(name))) {
    const hint = suggest(section === "formulas" ? name : section, [...formulas.keys(), ...sections]);
    refuse("unknown-key", plan.place, `These workpapers have no setting "${key}" to try`, hint);
  }
  const inner = section === "formulas" && ["value", "table"].find((each) => nodeAt(plan, ...path, each));
  return inner ? [...path, inner] : path;
}

/** A shell takes `$1` out of "$1.25" and leaves .25, so a figure that starts with its point is refused. */
function valueFor(present: Node | undefined, { key, value }: Try, place: Place): string {
  const typed = tryFigure(value);
  if (typed?.unit === "number" && typed.notation.bare) {
    const hint = "Type it in full, and put it in single quotes, as in '$0.01300'.";
    refuse("bad-figure", place, `The value for ${key} came as ${value}, and may have lost its start`, hint);
  }
  const figure = present?.kind === "text" ? tryFigure(present.text) : undefined;
  return typed && figure && figure.unit !== "number" ? inFormOf(figure, value, place) : value;
}

async function trialOf(book: Book, advice: string, tried: Try[]): Promise<Trial> {
  const adjustment = await adjustmentOf(book, advice);
  const figures = adjustment.rates
    .filter(({ agrees }) => !agrees)
    .map(({ schedule, name, computed, place }) => ({ schedule, name, figure: formatFigure(computed.figure), place }));
  const set = figures.length > 0 ? await withFigures(book, adjustment.filing, figures) : { ...adjustment, book };
  const impact = impactOf(tariffAt(set.book, set.filing));
  refuseOnErrors(impact.findings);
  return { ...adjustment, tried, impact };
}

/**
 * Works out a filing's workpapers with other settings, whatever its status, and writes nothing. Different settings are
 * tried together, and several values for one setting side by side. `base` is missing if the workpapers cannot be worked
 * out as they stand.
 */
export async function trialsOf(
  book: Book,
  advice: string | undefined,
  tries: readonly Try[],
): Promise<{ base?: Trial; trials: Trial[] }> {
  const filing = filingNamed(book, advice);
  const file = planEntry(filing)?.path ?? readPlan(book, filing).terms.place.file;
  const plan = parseYaml(book.files.text(file) ?? "", file);
  const settings = tries.map((each) => {
    const path = pathOf(plan, each.key);
    const present = nodeAt(plan, ...path);
    return { key: each.key, path, value: valueFor(present, each, (present ?? plan).place) };
  });
  const choices = [...groupBy(settings, ({ path }) => path.join("\n")).values()];
  const count = choices.reduce((product, { length }) => product * length, 1);
  if (count > MOST_TRIALS)
    refuse("limit", plan.place, `These values make ${count} trials, and ${MOST_TRIALS} fit side by side`, "Try fewer.");
  const combinations = choices.reduce<(typeof settings)[]>(
    (earlier, values) => earlier.flatMap((some) => values.map((value) => [...some, value])),
    [[]],
  );
  const trials: Trial[] = [];
  for (const own of combinations) {
    const tried = own.map(({ key, value }) => ({ key, value }));
    const edited = editedYaml(
      book,
      file,
      own.map(({ path, value }) => [path, value]),
    );
    try {
      trials.push(await trialOf(await withFiles(book, new Map([edited])), filing.advice, tried));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      // The file on disk does not show what was tried.
      const words = tried.map(({ key, value }) => `${key} as ${value}`).join(" and ");
      throw new Refusal(thrown.findings.map((each) => ({ ...each, message: `With ${words}: ${each.message}` })));
    }
  }
  return { base: await trialOf(book, filing.advice, []).catch((thrown) => keepRefusal([], thrown)), trials };
}
