import { copyOf } from "../support/books.js";

/** A copy of an example book with another draft in place of its own, one that has no finding until a test plants one. */
function draftIn(source, ownDraft, advice, files) {
  const book = copyOf(source).remove(`filings/${ownDraft}`);
  const folder = `filings/${advice}`;
  for (const [file, content] of Object.entries(files)) book.write(`${folder}/${file}`, content);
  const draft = {
    book,
    advice,
    path: (file) => (file.startsWith("/") ? file.slice(1) : `${folder}/${file}`),
    /** Each of these takes a file of the draft, or with a leading slash a file of the book. */
    write: (file, content) => book.write(draft.path(file), content) && draft,
    append: (file, content) => book.append(draft.path(file), content) && draft,
    replace: (file, from, to) => book.replace(draft.path(file), from, to) && draft,
    remove: (file) => book.remove(draft.path(file)) && draft,
    say: (paragraph) => draft.append("letter.md", `\n${paragraph}\n`),
    dated: (issued, effective) =>
      draft.replace("filing.yaml", /issued: .*\neffective: .*/, `issued: ${issued}\neffective: ${effective}`),
    /** What the check reports, without the warnings that the example book itself accepts. */
    findings: async () =>
      (await book.findings(advice)).filter(({ accepted, code }) => !accepted && code !== "symbol-guessed"),
    codes: async () => (await draft.findings()).map(({ code }) => code),
  };
  return draft;
}

/**
 * Schedule 101's usage charge goes from $1.10250 to $1.13780, up $0.03530 or 3.20%. At 68 therms the bill goes from
 * $80.47 to $82.87, up $2.40. On 122,400,000 therms, revenue rises by $4,320,720.
 */
export function washingtonDraft() {
  return draftIn("tariffs/avista-wa", "15-05-G", "15-06-G", {
    "filing.yaml":
      "advice: 15-06-G\nstatus: draft\nsubject: New usage charge\nissued: 2015-09-15\neffective: 2015-11-01\n",
    "letter.md": "The cost of delivering gas has grown, and the usage charge follows it.\n",
    "determinants.csv": "schedule,customers,typical use,annual use\n101,150000,68,122400000\n",
    "schedules/101.yaml": "schedule: 101\ncharges:\n  usage:\n    rate: $1.13780\n",
  });
}

/** Schedule 410's customer charge goes from $5.00 to $4.75, and the bill at 51 therms from $77.82 to $77.57. */
export function oregonDraft() {
  return draftIn("tariffs/avista-or", "08-06-G", "08-02-G", {
    "filing.yaml":
      "advice: 08-02-G\nstatus: draft\nsubject: New customer charge\nissued: 2008-02-15\neffective: 2008-04-01\n",
    "letter.md": "Reading meters costs less than it did, and the customer charge follows.\n",
    "determinants.csv": "schedule,customers,typical use,annual use\n410,83300,51,50979600\n",
    "schedules/410.yaml": "schedule: 410\ncharges:\n  customer:\n    rate: $4.75\n",
  });
}

/** A Tier 1 filing with a whole summary form. It changes no sheet. */
export function californiaDraft() {
  return draftIn("tariffs/california", "412-G", "412-G", {
    "filing.yaml":
      "advice: 412-G\nstatus: draft\nsubject: Wording\nissued: 2025-11-07\neffective: 2025-11-10\ntier: 1\nsummary:\n  keywords: [Core]\n",
    "letter.md": "The sheets are issued again.\n",
  });
}

/** A schedule file that gives one sheet this text. */
export function sheet(number, text, more = "") {
  return `sheets:\n  ${number}:\n${more}    text: |\n${text.replace(/^(?=.)/gm, "      ")}\n`;
}
