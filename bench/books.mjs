// Generates locked books of any size, the same ones every time.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readBook } from "../src/book/book.ts";
import { addDays } from "../src/core/date.ts";
import { sheetsOfEveryFiling } from "../src/sheets/history.ts";
import { lockBytes, lockPath } from "../src/sheets/lock/file.ts";
import { lockOf } from "../src/sheets/lock/record.ts";

const STEMS = `account adjust advance agree allocate amend apply approve balance bill calculate certify charge collect
  connect contract credit curtail defer deliver deposit determine disconnect estimate extend forecast furnish inspect install
  interrupt maintain measure meter nominate notify operate order pay prorate purchase receive record recover refund regulate
  release render replace request reserve restore review schedule serve settle store supply surcharge suspend test transport`.split(
  /\s+/,
);
const SMALL =
  "the of to and for any a in by each shall may under with Company Customer gas service therms on or such".split(" ");
const ENDINGS = ["", "s", "ed", "ing", "ment", "able", "er"];

export function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

/** Sentences of about this many characters in all. */
export function prose(random, length) {
  const pick = (list) => list[random(list.length)];
  const word = () =>
    random(40) === 0 ? String(random(9000)) : random(2) ? pick(SMALL) : pick(STEMS).replace(/e$/, "") + pick(ENDINGS);
  let text = "";
  while (text.length < length) {
    const count = Math.min(8 + random(18), Math.ceil((length - text.length) / 7) + 1);
    text += ` ${Array.from({ length: count }, word)
      .join(" ")
      .replace(/^./, (first) => first.toUpperCase())}.`;
  }
  return text.trim();
}

export const rate = (random) => `$0.${String(10000 + random(80000))}`;
const block = (text) => text.replace(/^(?=.)/gm, "      ");

function scheduleYaml(number, random) {
  let item = 0;
  const items = (count) => Array.from({ length: count }, () => `${++item}. ${prose(random, 400)}`).join("\n");
  const first = `## AVAILABLE:\n\n${prose(random, 560)}\n\n## MONTHLY RATE:\n\n{{charges}}\n\n## SPECIAL CONDITIONS:\n\n${items(4)}\n\n**Reconnection** costs {{fee}}.`;
  const sheets = [first, items(7), items(7), items(7)].map(
    (text, at) => `  ${number}${["", "A", "B", "C"][at]}:\n    text: |\n${block(text)}`,
  );
  return `title: Service Number ${number}
charges:
  basic: { label: Basic Charge, per: month, rate: $${5 + random(90)}.00 }
  delivery:
    label: Delivery Charge
    per: therm
    blocks:
      - { size: 200, rate: ${rate(random)} }
      - { size: 800, rate: ${rate(random)} }
      - { rate: ${rate(random)} }
values:
  fee: $${10 + random(50)}.00
sheets:
${sheets.join("\n")}
`;
}

export function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

function writeFiling(folder, at, more) {
  const issued = addDays("2000-01-03", at * 28);
  write(
    folder,
    `filings/F${at}/filing.yaml`,
    `advice: F${at}\nissued: ${issued}\neffective: ${addDays(issued, 45)}\n${more}`,
  );
}

const SETTINGS =
  "format: 1\nutility: Benchmark Gas Company\ntariff: No. 1\njurisdiction: oregon\nsigner: { title: Manager of Rates }\n";

/** Full sheets, four to a schedule. Each later filing changes a rate in three schedules and rewrites one sheet. */
export async function generateBook(folder, sheets, filings = 0) {
  const random = randomFrom(sheets);
  const schedules = Array.from({ length: sheets / 4 }, (_, at) => 101 + at);
  write(folder, "book.yaml", SETTINGS);
  writeFiling(folder, 0, "status: approved\nopening: true\n");
  for (const number of schedules) write(folder, `filings/F0/schedules/${number}.yaml`, scheduleYaml(number, random));
  for (let at = 1; at <= filings; at++) {
    writeFiling(folder, at, "status: approved\n");
    for (let each = 0; each < 3; each++) {
      const number = schedules[(at * 3 + each) % schedules.length];
      const text = each === 0 ? `sheets:\n  ${number}C:\n    text: |\n${block(prose(random, 2500))}\n` : "";
      write(folder, `filings/F${at}/schedules/${number}.yaml`, `charges:\n  basic: { rate: $${100 + at}.00 }\n${text}`);
    }
  }
  for (const each of sheetsOfEveryFiling(await readBook(folder)))
    write(folder, lockPath(each.filing), lockBytes(lockOf(each)));
}

/** One schedule of 5,000 words, and a draft that rewrites every one of its paragraphs. */
export function generateRewrite(folder) {
  write(folder, "book.yaml", SETTINGS);
  for (const at of [0, 1]) {
    const random = randomFrom(7 + at);
    const sheets = Array.from(
      { length: 12 },
      (_, sheet) =>
        `  1-${sheet}:\n    text: |\n${block(Array.from({ length: 7 }, () => prose(random, 400)).join("\n\n"))}`,
    );
    writeFiling(folder, at, at === 0 ? "status: approved\nopening: true\n" : "status: draft\n");
    write(folder, `filings/F${at}/schedules/1.yaml`, `title: Long Service\nsheets:\n${sheets.join("\n")}\n`);
  }
}
