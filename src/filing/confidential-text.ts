import { aliasesOf, type Secrets, wordFinder } from "../calc/workpapers/confidential.ts";
import type { Quantity } from "../calc/workpapers/quantity.ts";
import { type Figure, tryFigure } from "../core/figure.ts";
import { error, type Finding, type Place, warning } from "../core/finding.ts";
import type { Part } from "../document/model.ts";
import { type Prose, proseIn, wordAt } from "../document/prose.ts";
import { blocksOf } from "../document/words.ts";
import type { Composed } from "./compose.ts";
import { letterFigures } from "./known-figures.ts";
import { isShipped, quotesIn, type Typed } from "./quotes.ts";

/** Fewer digits agree with something by chance. */
const TELLING_DIGITS = 3;
const BARE = /(?<![\w.,/$-])(\d{1,3}(,\d{3})+(\.\d+)?|\d+\.\d+)(?![.,]?\d|[\w%¢])/g;

const keyOf = ({ unit, value }: Figure): string => `${unit === "percent"} ${value.abs()}`;

/** A protected figure by its value: as typed, and as restated between therms and Dth, or Ccf and Mcf. */
function sourcesByValue(sources: Iterable<Quantity>): (figure: Figure) => Quantity | undefined {
  const byValue = new Map<string, Quantity>();
  for (const source of sources) {
    const { figure, cell } = source;
    const restated = cell && /\(|\bper\b/.test(cell.heading) ? [figure.value.times(10), figure.value.div(10)] : [];
    for (const value of [...restated, figure.value]) byValue.set(keyOf({ ...figure, value }), source);
  }
  return (figure) => (figure.value.isZero() ? undefined : byValue.get(keyOf(figure)));
}

function typedIn(prose: Prose): { text: string; typed: Typed; place?: Place }[] {
  const bare = [...prose.text.matchAll(BARE)].flatMap(({ 0: text, index }) => {
    const [figure, word] = [tryFigure(text), wordAt(prose, index)];
    return figure && !word?.figure ? { text, typed: { figure, places: figure.places ?? 0 }, place: word?.place } : [];
  });
  const quoted = quotesIn(prose).flatMap(({ text, typed, place }) => (typed ? { text, typed, place } : []));
  return [...quoted, ...bare].filter(({ text }) => text.replace(/\D/g, "").replace(/^0+/, "").length >= TELLING_DIGITS);
}

/** Protected figures and names that were typed into public documents. The findings do not repeat them. */
export function typedLeaks(composed: Composed, secrets: Secrets, parts: readonly Part[]): Finding[] {
  const sourceOf = sourcesByValue(secrets.sources);
  const finder = wordFinder(secrets.words.filter(({ text }) => /\p{L}{3}/u.test(text)));
  const own = (place: Place | undefined): Place => (place && !isShipped(place) ? place : composed.filing.terms.place);
  return parts.flatMap((part) =>
    proseIn(blocksOf(part)).flatMap((prose) => {
      const figures = typedIn(prose).flatMap(({ typed, place }) => {
        const source = sourceOf(typed.figure);
        if (!source || (place && isShipped(place))) return [];
        const isPublic = letterFigures(composed)(typed).some(({ name }) => !name.startsWith("workpapers."));
        const message = `This figure is one of "${nameOf(secrets, source)}", which is confidential`;
        const hint = "Every document of the package is public. Leave the figure out, or round it.";
        return isPublic ? [] : { ...error("confidential-leak", own(place), message, hint), related: source.place };
      });
      const names = [...(finder ? prose.text.matchAll(finder) : [])].flatMap(({ 0: text, index }) => {
        const { column } = secrets.words.find((word) => word.text === text) ?? {};
        const { place } = wordAt(prose, index) ?? {};
        // The name of a deal or a cost may be an everyday word, which a customer's is not.
        if (column !== "customer" && isShipped(place)) return [];
        const message = `This names a ${column} from a confidential table`;
        const hint = "Every document of the package is public. Leave the name out.";
        return column === "customer"
          ? error("confidential-leak", own(place), message, hint)
          : warning("confidential-quoted", own(place), message, hint);
      });
      return [...figures, ...names];
    }),
  );
}

/** What a finding calls a protected figure. Its label would name its row, which may be protected too. */
export function nameOf(secrets: Secrets, source: Quantity): string {
  return secrets.entryOf(source)?.value ?? source.label ?? "an earlier filing's result";
}

/** The protected figure that this one simply is: by name, or by value as the average of equal prices is. */
export function sourceShownBy(secrets: Secrets, quantity: Quantity): Quantity | undefined {
  return (
    aliasesOf(quantity).find((each) => secrets.sources.has(each)) ??
    sourcesByValue(secrets.unknownsIn(quantity))(quantity.figure)
  );
}
