import { error, type Finding, type Place } from "../../core/finding.ts";
import { countOf, excerpt } from "../../core/wording.ts";
import type { Family } from "../ink.ts";
import type { Part, Word } from "../model.ts";
import { blocksOf, plainText, words, wordsIn } from "../words.ts";
import { layoutFlow } from "./flow.ts";
import { faceOf, unprintable } from "./fonts.ts";
import type { Line } from "./line.ts";
import { layoutSheet } from "./sheet.ts";

function placeOf(lines: readonly Line[], fallback: Place): Place {
  return lines.flatMap((line) => line.words).find((word) => word.place)?.place ?? fallback;
}

function glyphFaults(word: Word, family: Family | undefined, fallback: Place): Finding[] {
  return unprintable(word.text, faceOf(word.style, false, family)).map((character) => {
    const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = /\p{C}/u.test(character) ? code : `"${character}" (${code})`;
    const message = `The font has no ${shown}, so it would vanish from the page`;
    return error(
      "missing-glyph",
      word.place ?? fallback,
      message,
      "Delete it, or type a plain character in its place.",
    );
  });
}

/** Whatever would keep a word from being read on the page. `place` stands for words that have none of their own. */
export function layoutFaults(part: Part, place: Place): Finding[] {
  if (part.kind === "sheet" && part.filed?.way === "page") return [];
  const layout = part.kind === "sheet" ? layoutSheet(part) : { ...layoutFlow(part), overflow: [] };
  // Whole lines are quicker to look through than words, and most have nothing but ASCII.
  const pages = "page" in layout ? [layout.page] : layout.pages;
  const doubtful = pages.some(({ ink }) =>
    ink.some((each) => each.kind === "text" && unprintable(each.text, each.face).length > 0),
  );
  const findings = (doubtful ? [...wordsIn(blocksOf(part)), ...words(part.disclaimer ?? "")] : []).flatMap((word) =>
    glyphFaults(word, part.look?.type, place),
  );
  for (const line of layout.tooWide) {
    const message = `"${excerpt(plainText(line.words), 40)}" is too wide for ${part.name}`;
    findings.push(
      error(
        "overflow",
        placeOf([line], place),
        message,
        "Put spaces in a long word, or give the table fewer columns, a smaller size or a landscape sheet.",
      ),
    );
  }
  for (const { where, lines } of layout.overflow) {
    const from = excerpt(plainText(lines.flatMap((line) => line.words)), 40);
    findings.push(
      where === "body"
        ? error(
            "overflow",
            placeOf(lines, place),
            `${part.name} is ${countOf(lines.length, "line")} too long, from "${from}"`,
            [{ step: "reflow" }, " to move the rest on to the next sheet, or shorten the text."],
          )
        : error(
            "overflow",
            placeOf(lines, place),
            `The ${where} of ${part.name} does not fit its room`,
            `Shorten what it prints, or change the template sheet-${where}.hbs.`,
          ),
    );
  }
  return findings;
}
