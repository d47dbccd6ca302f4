import { warning } from "../../core/finding.ts";
import { isPublicNotice } from "../../filing/papers.ts";
import { isShipped } from "../../filing/quotes.ts";
import { commissionRule, termsOf } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import { omissionsIn } from "../omissions.ts";

/** What the notice to customers, and a press release, must say. */
export const noticeContents = commissionRule("notice-omits", ({ papers, facts, filing }, rule) =>
  papers
    .filter(({ name }) => isPublicNotice(name))
    .flatMap(({ flow, place }) =>
      omissionsIn(flow.blocks, facts, rule)().map((what) =>
        warning(
          "notice-omits",
          isShipped(place) ? placeOfKey(filing, "advice") : place,
          `The ${flow.name.toLowerCase()} does not give ${what}`,
          `It should print "${termsOf(rule, what)[0]}". See filing.yaml and the book's templates.`,
        ),
      ),
    ),
);
