import { lastDayToFile, receivedOn } from "../../book/business-days.ts";
import { chainOf } from "../../book/order.ts";
import { amendmentNumber } from "../../book/series.ts";
import { tierGiver, tierOf } from "../../book/tiers.ts";
import { addDays, formatDate } from "../../core/date.ts";
import { error, type Finding, type Place, warning } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import { summaryOf } from "../../filing/advice-facts.ts";
import { commissionRule } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const tierGiven = commissionRule("missing-tier", ({ book: { profile }, filing }) => {
  const [giver, names] = [tierGiver(filing), [...(profile.tiers?.keys() ?? [])]];
  if (tierOf(profile, filing) || names.length === 0) return [];
  if (!giver) {
    const hint = `Add a line such as tier: ${names[0]}.`;
    return [warning("missing-tier", placeOfKey(filing, "advice"), "The filing gives no tier", hint)];
  }
  const { tier = "" } = giver.terms;
  return [error("missing-tier", placeOfKey(giver, "tier"), `There is no Tier ${tier}`, suggest(tier, names))];
});

/** The review of an amendment runs from the first filing. */
const tierDate = commissionRule("tier-date", ({ book: { profile }, filing }) => {
  const tier = tierOf(profile, filing);
  const { effective, authority, less_than_statutory_notice: application } = filing.terms;
  if (!tier?.days || authority || application) return [];
  const [first = filing] = chainOf(filing);
  const earliest = addDays(receivedOn(profile, first.issued), tier.days);
  if (effective >= earliest) return [];
  const message = `A Tier ${tier.name} filing of ${formatDate(first.issued)} takes effect on ${formatDate(earliest)} at the earliest, but this one asks for ${formatDate(effective)}`;
  const hint = `Ask for that date or a later one, or file by ${formatDate(lastDayToFile(profile, effective, tier.days))}.`;
  return [warning("tier-date", placeOfKey(filing, "effective"), message, hint)];
});

const summaryForm = commissionRule("summary-omits", ({ book: { profile, settings }, filing }) => {
  if (!profile.documents.includes("summary-form")) return [];
  const lacks = (what: string, place: Place, key: string): Finding =>
    warning("summary-omits", place, `The summary form lacks ${what}`, [`Add ${key} in `, { step: "settings" }, "."]);
  const hint = "Add summary, with a line such as keywords: [Procurement, Core].";
  return [
    !settings.utility_number && lacks("the utility's number", settings.place, "utility_number"),
    !settings.contacts?.some(({ phone, email }) => phone || email) &&
      lacks("a contact", settings.places.contacts ?? settings.place, "contacts, with a phone or email,"),
    !summaryOf(filing).keywords?.length &&
      warning("summary-omits", placeOfKey(filing, "summary"), "The summary form lacks keywords", hint),
  ].filter((finding) => finding !== false);
});

const letteredAmendment = commissionRule("amendment-number", ({ book, filing }) => {
  const expected = filing.replaces && amendmentNumber(book, filing.replaces, filing);
  if (filing.status !== "draft" || !expected || expected.toLowerCase() === filing.advice.toLowerCase()) return [];
  const message = `This amendment of ${filing.replaces?.advice} is numbered ${filing.advice}, where ${expected} is next`;
  return [warning("amendment-number", placeOfKey(filing, "advice"), message, `Write advice: ${expected}.`)];
});

/** The rules of a commission that reviews advice letters by tiers. */
export const tierRules: readonly Rule[] = [tierGiven, tierDate, summaryForm, letteredAmendment];
