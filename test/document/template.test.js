import { expect, test } from "vitest";
import { wordsIn } from "../../src/document/words.ts";
import { expanded } from "./texts.js";

test.each([
  ["{{rate}}, from {{day}}.", "$0.41250, from November 1, 2007."],
  ["{{title}}", "*a* <u>b</u> {{rate}} | [^1] &amp;"],
  ["**{{{title}}}**", "*a* <u>b</u> {{rate}} | [^1] &amp;"],
  ["\\{{rate}} {{! a remark }}", "{{rate}}"],
  ["{{cents rate}} {{round rate 3}} {{abs credit}} {{round product 2}}", "41.250¢ $0.413 $0.01200 $0.12"],
  ["{{direction credit}}; {{adjusted rate}}", "decrease; increased by $0.41250"],
  ["{{direction credit down=“fall”}}", "fall"],
  ["{{#if zero}}zero counts{{/if}}{{#if none}}no{{else}}.{{/if}}", "zero counts."],
  ["{{#if none}}a{{else if (eq rate rate)}}b{{else}}c{{/if}}", "b"],
  ["{{#if (eq names rows)}}same{{else}}not{{/if}}", "not"],
  ["{{#each names}}{{@index}}={{this}}{{#unless @last}}, {{/unless}}{{/each}}", "0=101, 1=111, 2=121"],
  ["{{#each rows as |__proto__|}}{{__proto__.name}}{{../names.length}}{{/each}}", "A3B3"],
  ["{{#each rows}}{{> row}}{{/each}} {{list names}}", "[A][B] 101, 111 and 121"],
  ["| A |\n|---|\n{{#each names}}\n| {{this}} |\n{{/each}}", "A\n101\n111\n121"],
  ["{{rate}} &#x0E000;0&#057345;", "$0.41250 \uE0020\uE002"],
])("%j prints %j", (template, text) => {
  expect(expanded(template)).toMatchObject({ text, findings: [] });
});

test("a figure's word keeps its name, its signed value and its line", () => {
  const [, word] = wordsIn(expanded("{{#if rate}}\nLess\n{{abs credit}}\n{{/if}}").blocks);
  expect(word).toMatchObject({
    text: "$0.01200",
    figure: { name: "155!credit", value: "-0.01200" },
    place: { line: 3 },
  });
});

test.each([
  ["a\n{{rtae}}", "unknown-name", 2],
  ["{{#if none}}\n{{rtae}}{{/if}}", "unknown-name", 2],
  ["{{#if rtae}}a{{/if}}", "unknown-name", 1],
  ["{{product}}", "unrounded", 1],
  ["{{upper product}}", "unrounded", 1],
  ["{{list product}}", "unrounded", 1],
  ["{{list rate credit}}", "template-syntax", 1],
  ['{{direction credit dwon="fall"}}', "template-syntax", 1],
  ["{{#each rate}}a{{/each}}", "template-syntax", 1],
  ["{{#center}}a{{else}}b{{/center}}", "template-syntax", 1],
  ["{{names}}", "template-syntax", 1],
  ["a\n\n{{rate\nb", "template-syntax", 3],
  ["{{#if rate}}\na", "template-syntax", 2],
  ["{{#5}}a{{/5}}", "unknown-name", 1],
  ["{{> loop}}", "limit", 1],
])("%j is reported as %s", (template, code, line) => {
  expect(expanded(template).findings).toMatchObject([{ code, line }]);
});

test.each([
  "{{constructor}}",
  "{{__proto__}}",
  "{{rate.figure}}",
  "{{title.constructor.name}}",
  "{{names.map}}",
  "{{@root.toString}}",
  '{{lookup this "constructor"}}',
  "{{#with rows.[0]}}{{hasOwnProperty}}{{/with}}",
  '{{#*inline "a"}}b{{/inline}}',
  "{{helperMissing 1}}",
])("%s reaches nothing of JavaScript", (template) => {
  const { text, findings } = expanded(template);
  expect([text, findings.length]).toEqual(["???", 1]);
});
