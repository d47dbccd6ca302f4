import type { CalendarDate } from "../core/date.ts";
import type { Book } from "./book.ts";
import { lastDayToFile } from "./business-days.ts";
import { exceptedIn, markedForRefund, type Status } from "./events.ts";
import { type Filing, hasLock } from "./filing.ts";
import { schedulesToChange } from "./follows.ts";
import { suspendedThrough } from "./suspension.ts";
import { tariffAt } from "./tariff.ts";
import { tierOf } from "./tiers.ts";
import { answerTo, compliedWith, isLive, takesEffect } from "./timeline.ts";

/** One line of the list of filings. */
export interface FilingListing {
  advice: string;
  status: Status;
  issued: CalendarDate;
  effective: CalendarDate;
  subject: string | null;
  replaces: string | null;
  replacedBy: string | null;
  compliesWith: string | null;
  /** The compliance filing that has ended its case. */
  answeredBy: string | null;
  suspendedThrough: CalendarDate | null;
  /** The schedules that an approval in part left out. */
  except: string[];
  subjectToRefund: boolean;
  locked: boolean;
  /** For a draft: the last day that gives full notice. */
  lastDayToFile: CalendarDate | null;
}

/** The statute's notice, or the longer lead that its tier or a schedule which it changes asks for. */
export function leadDays(book: Book, filing: Filing): number {
  const { touched, schedules } = tariffAt(book, filing);
  const changed = [...touched, ...(filing.status === "draft" ? schedulesToChange(book, filing) : [])];
  const leads = changed.map((number) => schedules.get(number)?.terms.lead_days ?? 0);
  return Math.max(book.profile.notice.days, tierOf(book.profile, filing)?.days ?? 0, ...leads);
}

export function listingOf(book: Book, filing: Filing): FilingListing {
  const { advice, status, issued, effective, terms } = filing;
  return {
    advice,
    status,
    issued,
    effective,
    subject: terms.subject ?? null,
    replaces: filing.replaces?.advice ?? null,
    replacedBy: book.filings.find((other) => other.replaces === filing && isLive(other))?.advice ?? null,
    compliesWith: compliedWith(filing)?.advice ?? null,
    answeredBy: answerTo(book.filings, filing)?.advice ?? null,
    suspendedThrough: suspendedThrough(book.profile, filing) ?? null,
    except: exceptedIn(terms),
    subjectToRefund: takesEffect(filing) && markedForRefund(terms),
    locked: hasLock(filing),
    lastDayToFile:
      status === "draft" && !terms.opening ? lastDayToFile(book.profile, effective, leadDays(book, filing)) : null,
  };
}
