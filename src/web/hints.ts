import { formatMonth } from "../core/date.ts";
import type { Finding } from "../core/finding.ts";
import { type Wording, worded } from "../core/remedy.ts";

/** In screens and buttons. */
const WORKBENCH_WORDING: Wording = {
  reflow: () => "Press Reflow",
  change: () => "Change a figure on the Rates tab, or a text on the Sheets tab.",
  draft: () => "Start a new filing.",
  set: () => "the grid of rates",
  retry: () => "try again",
  replace: () => "Amend",
  approval: () => "with the approval.",
  letter: () => "the letter",
  determinants: () => "the determinants",
  "add-determinants": () => "Give the determinants on the Workpapers tab",
  settings: () => "Settings",
  elsewhere: () => "Settings, as not held in this book",
  workpapers: () => "the settings of the workpapers",
  "short-notice": () => "a reason for less than statutory notice",
  amend: () => "Press Amend to start a filing that replaces it.",
  substitute: () => "Open it and press Amend to start its substitute.",
  approve: () => "press Record approval",
  "start-workpapers": () => "Start them on the Workpapers tab.",
  lock: () => "Open that filing and press Lock the sheets.",
  record: ({ advice, status }) => `open ${advice} and record it as ${status}`,
  comply: ({ advice }) => `open ${advice} and press Start the compliance filing`,
  forms: () => "Settings, under the headers and footers of imported sheets",
  authority: () => "its number and docket",
  fields: () => "Give it on the Steps tab, or say there that the same order still stands.",
  "apply-workpapers": () => "Apply the result on the Workpapers tab, or take the figure out of the settings there.",
  "confirm-figure": () => "press Accept and say where it comes from.",
  "remove-accepted": () => "To tidy up, remove it under Accepted warnings on the Terms tab.",
  "confirm-charges": () => "To bill its imported rates, confirm them against a bill that you know.",
  "adjust-month": ({ month }) => `Under Monthly close, choose ${formatMonth(month)} and press Correct this month.`,
  "add-table": () => "Fill it in on the Workpapers tab.",
  heading: () => "choose below.",
  "list-proposals": () => "Other links, on the Steps tab",
  "confirm-proposal": () => "Other links, on the Steps tab",
  "follow-links": () => "press Follow it",
  "accept-links": () => "press Accept the links",
  "confirm-copy": () => "confirm it under the sheet's text.",
  rounding: () => "under Rounding on the Terms tab",
};

export function workbenchHint({ hint, remedy }: Finding): string {
  return remedy ? worded(remedy, WORKBENCH_WORDING) : hint;
}
