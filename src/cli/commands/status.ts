import { Argument, type Command, Option } from "commander";
import { filingNamed } from "../../book/book.ts";
import { MOVES, type Move } from "../../book/events.ts";
import { type FilingListing, listingOf } from "../../book/listing.ts";
import { formatDate } from "../../core/date.ts";
import { errorsIn } from "../../core/finding.ts";
import { listInWords, namedList } from "../../core/wording.ts";
import { changeBook } from "../../edit/change-book.ts";
import { changeStatus } from "../../edit/status/index.ts";
import type { Particulars } from "../../edit/status/moves.ts";
import { type StandingReport, standingReport } from "../../reports/standing.ts";
import { dateArgument, example } from "../arguments.ts";
import { columns } from "../columns.ts";
import type { CommandDefinition } from "../context.ts";

function conditionsOf({ answeredBy, suspendedThrough, except, subjectToRefund }: FilingListing): string[] {
  if (answeredBy) return [`answered by ${answeredBy}`];
  return [
    ...(suspendedThrough ? [`through ${formatDate(suspendedThrough)}`] : []),
    ...(except.length > 0 ? [`except ${namedList("Schedule", except)}`] : []),
    ...(subjectToRefund ? ["subject to refund"] : []),
  ];
}

function listingLines(filings: readonly FilingListing[]): string[] {
  const remark = (listing: FilingListing): string => {
    const { replacedBy, lastDayToFile, status, locked } = listing;
    if (replacedBy) return `replaced by ${replacedBy}`;
    if (lastDayToFile) return `file by ${lastDayToFile}`;
    const unlocked = (status === "filed" || status === "approved") && !locked;
    return [...conditionsOf(listing), ...(unlocked ? ["no lock"] : [])].join(", ");
  };
  const rows = filings.map((each) => [
    each.advice,
    each.status,
    each.issued,
    each.effective,
    remark(each),
    each.subject ?? "",
  ]);
  return rows.length > 0
    ? columns("llllll", [["Advice", "Status", "Issued", "Effective", "", "Subject"], ...rows])
    : ["The book has no filing yet."];
}

function standingLines({ on, utility, tariff, ...lists }: StandingReport): string[] {
  const rows = [
    ["In force", lists.inForce],
    ["Of those, not yet approved", lists.unapproved],
    ["Of those, subject to refund", lists.subjectToRefund],
    ["Pending", lists.pending],
  ] as const;
  return [
    `${utility}, ${tariff}, on ${formatDate(on)}`,
    ...rows.flatMap(([heading, advices]) =>
      advices.length > 0 || !heading.startsWith("Of") ? [`${heading}: ${advices.join(", ") || "none"}`] : [],
    ),
  ];
}

interface Options
  extends Pick<Particulars, "on" | "effective" | "through" | "except" | "subjectToRefund" | "original"> {
  order?: string;
  docket?: string;
  final?: boolean;
}

const ORDERED: Move[] = ["extended", "suspended", "approved", "rejected"];

/** The moves that each option goes with. */
const GOES_WITH: Record<keyof Options, readonly Move[]> = {
  on: MOVES.filter((move) => move !== "draft"),
  effective: ["approved", "extended"],
  order: ORDERED,
  docket: ORDERED,
  through: ["suspended"],
  except: ["approved"],
  subjectToRefund: ["filed", "approved"],
  final: ["approved"],
  original: ["withdrawn", "rejected"],
};

function particularsOf(move: Move | undefined, options: Options, command: Command): Particulars {
  for (const option of command.options) {
    const key = option.attributeName() as keyof Options;
    if (key in options && !GOES_WITH[key].some((each) => each === move))
      command.error(`error: ${option.long} goes with the status ${listInWords(GOES_WITH[key], "or")}`);
  }
  const { order, docket, final, except, ...rest } = options;
  if (!order !== !docket) command.error("error: give both --order and --docket");
  if (move === "extended" && !options.effective) command.error("error: an extension needs --effective");
  return {
    ...rest,
    authority: order && docket ? { order, docket } : undefined,
    except: except?.flatMap((typed) => typed.split(",")).flatMap((number) => number.trim() || []),
    subjectToRefund: final ? false : options.subjectToRefund,
  };
}

function outcomeOf(listing: FilingListing, move: Move): string {
  const { advice, status, effective, locked } = listing;
  if (move === "extended") return `${advice} is extended, to take effect on ${formatDate(effective)}.`;
  const sealed = locked && (move === "filed" || move === "approved") ? ["and its sheets are locked"] : [];
  return `${[`${advice} is ${status}`, ...conditionsOf(listing), ...sealed].join(", ")}.`;
}

export const statusCommand: CommandDefinition = (program, context) => {
  program
    .command("status")
    .description("list the filings, or record what has happened to one")
    .argument("[advice]", "the advice number")
    .addArgument(new Argument("[status]", "its new status").choices(MOVES))
    .option("--on <date>", "the day on which it happened; alone, shows what is in force on that day", dateArgument)
    .option("--effective <date>", "the date granted on approval, or the one extended to", dateArgument)
    .option("--order <number>", "the commission's order")
    .option("--docket <number>", "that order's docket")
    .option("--through <date>", "the last day of a suspension (default: the longest that the law allows)", dateArgument)
    .option("--except <schedule...>", "on approval in part: the schedules whose changes are not approved")
    .option("--subject-to-refund", "the rates take effect, but may have to be paid back")
    .addOption(new Option("--final", "the rates are no longer subject to refund").conflicts("subjectToRefund"))
    .addOption(
      new Option(
        "--original <status>",
        "for an amendment that ends: what becomes of the filing that it replaced",
      ).choices(["pending", "withdrawn", "rejected"]),
    )
    .addHelpText(
      "after",
      example(
        "status --on 2025-11-01",
        "status 25-02-G filed",
        "status 25-02-G extended --effective 2025-12-01",
        "status 25-02-G suspended --through 2026-08-31",
        "status 25-02-G approved --order 01 --docket UG-250001",
      ),
    )
    .action(async (advice: string | undefined, move: Move | undefined, options: Options, command: Command) => {
      if (advice === undefined && options.on && Object.keys(options).length === 1) {
        const report = standingReport(await context.book(), options.on);
        return context.answer(report, () => standingLines(report));
      }
      const particulars = particularsOf(move, options, command);
      if (advice === undefined || move === undefined) {
        const book = await context.book();
        const filings = (advice === undefined ? book.filings : [filingNamed(book, advice)]).map((filing) =>
          listingOf(book, filing),
        );
        if (errorsIn(book.findings).length > 0) context.exitCode = 1;
        context.report(book.findings);
        context.answer({ filings, findings: book.findings }, () => listingLines(filings));
        return;
      }
      const { book, filing, findings } = await changeBook(context.folder(), (book) =>
        changeStatus(book, advice, move, particulars),
      );
      const listing = listingOf(book, filing);
      context.report(findings);
      context.answer({ ...listing, findings }, () => [outcomeOf(listing, move)]);
    });
};
