import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { faultsUnder, schedulesInOrder, tariffAt } from "../book/tariff.ts";
import { type Explanation, explanationOf } from "../calc/workpapers/explain.ts";
import { type Names, traced } from "../calc/workpapers/traced.ts";
import { refuse, refuseOnErrors } from "../core/finding.ts";
import { fullName, parseExpression } from "../core/formula.ts";
import { suggest } from "../core/wording.ts";
import { tracedFiling } from "../filing/workbook/traced-filing.ts";

/**
 * Traces a figure of the tariff (`150!commodity`), a result of the workpapers (`account.gas.rate`), of the rate summary
 * (`schedule.101.bill.proposed`), or a formula of these, down to where each input was typed.
 */
export async function explainFigure(book: Book, filing: Filing, name: string): Promise<Explanation> {
  const tariff = tariffAt(book, filing);
  refuseOnErrors(faultsUnder(tariff));
  const { place } = filing.terms;
  const { present, proposed, results, exhibits, failure } = await tracedFiling(tariff);
  const names: Names = {
    present,
    quantity(reference, at) {
      if (reference.schedule !== undefined) return proposed.quantity(reference, at);
      const wanted = reference.name.replace(/^workpapers\./, "");
      const found = results.get(wanted);
      if (found) return found;
      if (failure) throw failure;
      const owner = schedulesInOrder(tariff).find(({ figures }) => figures.has(wanted));
      const hint = owner
        ? `Did you mean "${fullName(owner.number, wanted)}"?`
        : `${suggest(wanted, results.keys())} A figure of the tariff is written like 150!commodity.`;
      return refuse("unknown-name", at, `${filing.advice} has no figure "${wanted}"`, hint);
    },
  };
  const typed = name.trim().replace(/^=/, "");
  // A schedule's number may hold a hyphen, which a formula would take for a minus.
  const root = results.get(typed) ?? traced(parseExpression(typed, place), names, place);
  return explanationOf(root, typed, exhibits);
}
