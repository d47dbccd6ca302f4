import { expect, test } from "vitest";
import { layoutFlow } from "../../src/document/layout/flow.ts";
import { contentOf } from "../../src/render/pdf/content.ts";
import { expanded } from "../document/texts.js";

test("a PDF's text, joined as a screen reader joins it, has a space between words and none inside one", () => {
  const { blocks } = expanded(
    "1. One line<br>ends, **bold**ly in m<sup>3</sup> ☐☒ here\n\n| A | B |\n|---|--:|\n| c | $1 |",
  );
  const [page] = layoutFlow({ kind: "flow", name: "Letter", runningTitle: "", blocks }).pages;
  const content = contentOf(page, { typeface: () => ({ id: "F1", encode: (text) => text }) }, { mark: () => 0 });
  expect(content.match(/(?<=Tm \().*(?=\) Tj)/g).join("")).toBe(
    "1. One line ends, boldly in m3 ☐☒ here A B c $1 Page 1 of 1",
  );
});
