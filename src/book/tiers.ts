import { addDays, type CalendarDate } from "../core/date.ts";
import { receivedOn } from "./business-days.ts";
import type { Filing } from "./filing.ts";
import { chainOf } from "./order.ts";
import type { Profile } from "./profile.ts";

export interface ReviewTier {
  name: string;
  meaning: string;
  /** From the day of filing to the first on which it can take effect. */
  days: number;
  /** It is in effect while it awaits approval. */
  effectivePending: boolean;
  needsResolution: boolean;
}

/** The filing that gives the tier. An amendment has that of what it amends, unless it gives another. */
export function tierGiver(filing: Filing): Filing | undefined {
  return chainOf(filing).findLast(({ terms }) => terms.tier !== undefined);
}

/** By its name in the profile, with or without the word Tier. */
export function tierNamed({ tiers }: Profile, typed: string): ReviewTier | undefined {
  const wanted = typed.replace(/^tier\s*/i, "").toLowerCase();
  const [name, tier] = [...(tiers ?? [])].find(([each]) => each.toLowerCase() === wanted) ?? [];
  return name === undefined || !tier
    ? undefined
    : {
        name,
        meaning: tier.meaning,
        days: tier.days ?? 0,
        effectivePending: Boolean(tier.effective_pending),
        needsResolution: Boolean(tier.needs_resolution),
      };
}

export function tierOf(profile: Profile, filing: Filing): ReviewTier | undefined {
  return tierNamed(profile, tierGiver(filing)?.terms.tier ?? "");
}

/** The last day to protest, in calendar days from the filing, and the utility's last day to reply. */
export function protestDates(
  profile: Profile,
  { issued }: Filing,
): { due: CalendarDate; reply?: CalendarDate } | undefined {
  if (!profile.protests) return undefined;
  const { days, reply_business_days: more = 0 } = profile.protests;
  const due = addDays(issued, days);
  let reply = due;
  for (let count = 0; count < more; count++) reply = receivedOn(profile, addDays(reply, 1));
  return { due, reply: more > 0 ? reply : undefined };
}
