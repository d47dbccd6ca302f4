import type { Profile } from "../../book/profile.ts";
import { commonest } from "../../core/memo.ts";
import { fieldText } from "./frame.ts";
import { ordinalSample } from "./ordinals.ts";
import type { SourcePage } from "./pages.ts";

/** How a sheet's designations are worded, as its form says it. */
export interface Wording {
  designation?: string;
  original?: string;
  revised?: string;
  ordinals?: string;
  canceling?: string;
  /** A revision needs a cancel line that the sheet lacks. */
  addsCancelLine: boolean;
}

const inCaseOf = (model: string, text: string): string =>
  /\p{Ll}/u.test(model) ? text : text.replace(/(?<!\{\{\w*)[a-z]/g, (letter) => letter.toUpperCase());

/** An Original sheet borrows the words and the cancel line of the file's revised ones. With none there, the profile's serve. */
export function wordingChooser(pages: readonly SourcePage[], profile: Profile): (page: SourcePage) => Wording {
  const editions = pages.flatMap(({ own, cancels }) => [own?.edition ?? [], cancels?.edition ?? []].flat());
  const ordinals = editions.flatMap(({ ordinal }) => ordinal ?? []);
  const revisedPages = pages.filter(({ own }) => (own?.edition?.revision ?? 0) > 0);
  const usualWord = commonest(pages.flatMap(({ frame }) => fieldText(frame, "canceling") ?? []));
  // Statements may be numbered in a way of their own, and cancel nothing.
  const mostCancel = (template: string): boolean => {
    const alike = revisedPages.filter(({ own }) => own?.template === template);
    const models = alike.length > 0 ? alike : revisedPages;
    return models.filter(({ cancels }) => cancels).length * 2 >= models.length;
  };
  const isWhole = (revised: string | undefined): boolean => revised !== undefined && revised !== "{{ordinal}}";
  return ({ own, cancels, frame }) => {
    if (!own) return { addsCancelLine: false };
    const { edition, template } = own;
    const blank = fieldText(frame, "cancel_line");
    const canceling = fieldText(frame, "canceling") ?? blank?.replace(/[\s:].*/, "") ?? usualWord;
    if (!edition) return { designation: template, canceling, addsCancelLine: false };
    const cancelsAsRule = mostCancel(template);
    const leads = template.startsWith("{{edition}}");
    const borrowed = commonest(
      revisedPages.flatMap(({ own }) =>
        own?.template.startsWith("{{edition}}") === leads && isWhole(own.edition?.revised)
          ? (own.edition?.revised ?? [])
          : [],
      ),
    );
    const usual = own.serial
      ? "Revised"
      : leads
        ? (/^\{\{(ordinal|nth)\}\} Revis\w+/.exec(profile.designation.revised.text)?.[0].replace("nth", "ordinal") ??
          "{{ordinal}} Revised")
        : "Rev. {{number}}";
    const revised =
      (isWhole(edition.revised) || !borrowed ? edition.revised : undefined) ??
      borrowed ??
      inCaseOf(edition.printed, usual);
    const shown =
      edition.revision === 0 ? edition : editions.find((other) => other.revision === 0 && other.amendment === 0);
    const original = shown && (shown.amendment === 0 ? shown.printed : shown.printed.replace(/.* /, ""));
    const sample =
      edition.ordinal ??
      commonest(ordinals) ??
      inCaseOf(edition.printed, profile.designation.revised.text.includes("{{nth}}") ? "1st" : "First");
    return {
      designation: template,
      original: /^\.|letter/.test(revised)
        ? undefined
        : (original ??
          (/:|^\{\{number/.test(revised) ? revised.replace("{{number}}", "0") : inCaseOf(edition.printed, "Original"))),
      revised,
      ordinals: revised.includes("{{ordinal}}") ? ordinalSample(sample, ordinals) : undefined,
      canceling: canceling ?? (cancelsAsRule ? inCaseOf(own.printed, "Canceling") : undefined),
      addsCancelLine: !cancels && blank === undefined && !fieldText(frame, "cancels") && cancelsAsRule,
    };
  };
}
