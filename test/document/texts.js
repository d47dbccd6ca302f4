import { tryFigure } from "../../src/core/figure.ts";
import { startOf } from "../../src/core/finding.ts";
import { expand } from "../../src/document/template/expand.ts";
import { dateValue, figureValue } from "../../src/document/template/values.ts";
import { textOfBlocks } from "../../src/document/words.ts";

const figure = (typed, name, more) => figureValue({ ...tryFigure(typed), ...more }, name);

const DATA = {
  rate: figure("$0.41250", "101!rate"),
  credit: figure("($0.01200)", "155!credit"),
  zero: figure("$0.00", "zero"),
  product: figure("$0.123456", "product", { places: undefined }),
  day: dateValue("2007-11-01", "day"),
  title: "*a* <u>b</u> {{rate}} | [^1] &amp;",
  names: ["101", "111", "121"],
  rows: [{ name: "A" }, { name: "B" }],
  none: undefined,
};

const sourceOf = (text, file) => ({ text, place: startOf(file), literal: true });

/** A text through templates and markup, with a few figures and the partials `row` and `loop`. */
export function expanded(text) {
  const findings = [];
  const partials = { row: sourceOf("[{{name}}]", "row.hbs"), loop: sourceOf("{{> loop}}{{> loop}}", "loop.hbs") };
  const partial = (name) => (name === "loop" ? partials.loop : partials.row);
  const blocks = expand(sourceOf(text, "letter.md"), { data: DATA, partial }, findings);
  return { blocks, findings, text: textOfBlocks(blocks) };
}
