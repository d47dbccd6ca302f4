import { createHash } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { filingNamed } from "../../../src/book/book.ts";
import { tariffInForce } from "../../../src/book/tariff.ts";
import { Refusal } from "../../../src/core/finding.ts";
import { textOfBlocks } from "../../../src/document/words.ts";
import { withFiles } from "../../../src/edit/change-book.ts";
import { startCompliance } from "../../../src/edit/compliance.ts";
import { startDraft } from "../../../src/edit/draft.ts";
import { setFigures } from "../../../src/edit/set.ts";
import { changeStatus } from "../../../src/edit/status/index.ts";
import { papersOf } from "../../../src/filing/papers.ts";
import { calculateBill } from "../../../src/reports/bills/calculator.ts";
import { sheetsInForce } from "../../../src/reports/publication.ts";
import { standingReport } from "../../../src/reports/standing.ts";
import { sheetsOf } from "../../../src/sheets/filing-sheets.ts";
import { bookInMemory, sheetsIn, yaml } from "../../support/revisions.js";
import * as model from "./model.js";

const { dateOf, money, OPENING, scheduleOf, USE } = model;
const HISTORIES = Number(process.env.HISTORIES ?? 9);
const ORDER = { order: "01", docket: "UG-1" };
const DETERMINANTS = Buffer.from(`schedule,customers,typical use,annual use\n101,1000,${USE},720000\n`);
const happened = new Set();
let finished = 0;

function randomFrom(seed) {
  let draws = 0;
  const below = (count) => createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() % count;
  return { below, pick: (items) => items[below(items.length || 1)] };
}

async function openingBook(jurisdiction, riderEnds) {
  const charge = (name, per, more) => ({ label: name.split("!")[1], per, rate: `$${money(OPENING[name])}`, ...more });
  const schedule = (number, charges) => yaml({ title: "Service", charges, sheets: { [number]: "{{charges}}" } });
  const served = (number) =>
    schedule(number, { basic: charge(`${number}!basic`, "month"), gas: charge(`${number}!gas`, "therm") });
  const book = await bookInMemory({
    "book.yaml": yaml({ format: "1", utility: "Ridge Gas Company", tariff: "No. 3", jurisdiction }),
    "filings/O/filing.yaml": "advice: O\nstatus: draft\nopening: true\nissued: 2024-09-03\neffective: 2024-11-01\n",
    "filings/O/schedules/101.yaml": served("101"),
    "filings/O/schedules/111.yaml": served("111"),
    "filings/O/schedules/191.yaml": schedule("191", {
      rider: charge("191!rider", "therm", { applies_to: "101", expires: dateOf(riderEnds) }),
    }),
  });
  return (await changeStatus(book, "O", "approved")).book;
}

/** An analyst's record of one history: the book, and beside it the model's filings. */
class History {
  filings = [];
  log = [];
  today = 0;
  rise = 0;

  constructor(book, riderEnds, random) {
    Object.assign(this, { book, riderEnds, ...random });
  }

  /** No two changes give the same figure, so each one revises its sheet. */
  someChanges() {
    const names = [this.pick(Object.keys(OPENING)), this.pick(Object.keys(OPENING))];
    return Object.fromEntries(names.map((name) => [name, OPENING[name] + ++this.rise]));
  }

  having = (...statuses) => model.current(this.filings).filter(({ status }) => statuses.includes(status));

  /** Drafts and files. `carried` are the changes that the draft is to have without being told. */
  async file(effective, changes, { replaces, ends, carried } = {}) {
    const serial = this.filings.length + 1;
    const advice = `F${serial}`;
    const ordered = replaces || ends;
    const terms = { advice, issued: dateOf(this.today), effective: dateOf(effective), subject: "Rates" };
    Object.assign(terms, { replaces: replaces?.advice, authority: ordered ? ORDER : undefined });
    this.log.push(`${terms.issued} ${JSON.stringify({ ...terms, ends: ends?.advice, changes })}`);
    let { book } = await (ends ? startCompliance(this.book, terms, ends.advice) : startDraft(this.book, terms));
    const figures = Object.entries(changes).map(([name, cents]) => {
      return { schedule: scheduleOf(name), name: name.split("!")[1], figure: `$${money(cents)}` };
    });
    book = (await setFigures(book, advice, figures)).book;
    book = await withFiles(book, new Map([[`filings/${advice}/determinants.csv`, DETERMINANTS]]));
    const filing = { advice, serial, status: "filed", effective, changes: { ...carried, ...changes }, replaces, ends };
    const filed = await this.attempt(() => changeStatus(book, advice, "filed"));
    if (!filed) return undefined;
    this.filings.push(filing);
    await this.supplySubstitutes(filed);
    return filing;
  }

  /** The product may refuse a step that would leave the book unusable. The model then stays as it was too. */
  async attempt(step) {
    try {
      const result = await step();
      this.book = result.book;
      return result;
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || thrown.findings[0].code !== "bad-status") throw thrown;
      expect(thrown.findings[0].hint).toMatch(/--complies-with|--replaces|start a new filing/);
      this.log.push(`refused: ${thrown.findings[0].message}`);
      happened.add("refusal");
      return undefined;
    }
  }

  async record(filing, move, particulars, after) {
    this.log.push(`${dateOf(this.today)} ${filing.advice} ${move} ${JSON.stringify(particulars)}`);
    const on = dateOf(this.today);
    const result = await this.attempt(() => changeStatus(this.book, filing.advice, move, { on, ...particulars }));
    if (!result) return false;
    after();
    await this.supplySubstitutes(result);
    return true;
  }

  /** Files each substitute that a finding asks for, earliest first. */
  async supplySubstitutes({ findings }) {
    const asked = findings.flatMap(({ code, remedy }) =>
      code === "needs-substitute" || code === "wrong-cancel" ? (remedy ?? []).map((step) => step.advice) : [],
    );
    for (const filing of model.standing(this.filings).filter(({ advice }) => asked.includes(advice))) {
      if (!model.current(this.filings).includes(filing)) continue;
      happened.add("forced substitute");
      expect(await this.file(filing.effective, {}, { replaces: filing })).toBeDefined();
    }
  }
}

const withStatus = (statuses, play) => async (history) => {
  const filing = history.pick(history.having(...statuses).filter((each) => !isAnswered(history, each)));
  return filing && play(history, filing);
};
const compliedWith = (filing) => model.chainOf(filing).find(({ ends }) => ends)?.ends;
const isAnswered = ({ filings }, filing) => model.current(filings).some((other) => compliedWith(other) === filing);
const become = (filing, terms) => () => Object.assign(filing, terms);

function approve(history, filing, effective, more = {}) {
  const except = more.except?.[0];
  const particulars = { effective: dateOf(effective), authority: ORDER, ...more };
  return history.record(filing, "approved", particulars, become(filing, { status: "approved", effective, except }));
}

function end(move) {
  return withStatus(["filed", "suspended"], (history, filing) =>
    history.record(filing, move, filing.replaces ? { original: move } : {}, () => {
      for (const each of model.chainOf(filing)) if (each.status !== "approved") each.status = move;
    }),
  );
}

/** What changed after the held filing's turn stays in force, and the rest of that filing is carried on. */
async function comply(history, held) {
  history.today = Math.max(history.today, held.effective);
  if (history.below(3) > 0) await EVENTS.filing(history);
  history.today += 40 + history.below(60);
  const effective = Math.max(history.today - history.below(20), held.effective);
  const since = model.inForce(history.filings, effective).filter((other) => model.inOrder(held, other) < 0);
  const taken = Object.assign({}, ...since.map(model.changesOf));
  const carried = Object.fromEntries(Object.entries(model.changesOf(held)).filter(([name]) => !(name in taken)));
  if (since.length > 0) happened.add("a filing during a suspension");
  return history.file(effective, history.someChanges(), { ends: held, carried });
}

const EVENTS = {
  filing: (history) => history.file(history.today + 35 + history.below(40), history.someChanges()),
  "same-day filing": (history) => {
    const other = history.pick(history.having("filed").filter(({ effective }) => effective >= history.today + 35));
    return other && history.file(other.effective, history.someChanges());
  },
  substitute: withStatus(["filed"], (history, filing) =>
    history.file(filing.effective, history.someChanges(), { replaces: filing }),
  ),
  extension: withStatus(["filed"], (history, filing) => {
    const effective = filing.effective + 1 + history.below(40);
    return history.record(filing, "extended", { effective: dateOf(effective) }, become(filing, { effective }));
  }),
  suspension: withStatus(["filed"], (history, filing) =>
    history.record(filing, "suspended", {}, become(filing, { status: "suspended" })),
  ),
  approval: withStatus(["filed"], (history, filing) => approve(history, filing, filing.effective)),
  "late approval": withStatus(["filed", "suspended"], (history, filing) =>
    approve(history, filing, Math.max(filing.effective, history.today) + history.below(30)),
  ),
  "retroactive order": withStatus(["filed"], (history, filing) =>
    approve(history, filing, Math.max(0, Math.min(filing.effective, history.today) - 1 - history.below(15))),
  ),
  "approval in part": withStatus(["filed"], (history, filing) => {
    const schedules = [...new Set(Object.keys(model.changesOf(filing)).map(scheduleOf))];
    return schedules.length > 1 && approve(history, filing, filing.effective, { except: [history.pick(schedules)] });
  }),
  refund: withStatus(["filed"], (history, filing) =>
    history.record(filing, "filed", { subjectToRefund: true }, become(filing, { refund: true })),
  ),
  withdrawal: end("withdrawn"),
  rejection: end("rejected"),
  "rejected substitute": withStatus(["filed"], (history, filing) => {
    if (filing.replaces?.status !== "filed") return false;
    return history.record(filing, "rejected", { original: "pending" }, become(filing, { status: "rejected" }));
  }),
  compliance: withStatus(["suspended"], comply),
};
const DECK = [
  ...Object.keys(EVENTS),
  "filing",
  "same-day filing",
  "substitute",
  "rejected substitute",
  "suspension",
  "compliance",
];

function checkDay({ book, filings, riderEnds }, day) {
  const [on, inForce] = [dateOf(day), model.inForce(filings, day)];
  const rates = model.ratesUnder(inForce);
  for (const schedule of ["101", "111"]) {
    const { total } = calculateBill(book, { schedule, usage: String(USE), on });
    expect(total, `the bill of ${schedule} on ${on}`).toBe(money(model.billUnder(rates, schedule, day, riderEnds)));
  }
  const printed = sheetsInForce(sheetsOf(tariffInForce(book, on))).map(({ page }) => textOfBlocks(page.body));
  expect(printed.join(" ").match(/\$[\d.]+/g), `the sheets on ${on}`).toEqual(
    Object.values(rates).map((cents) => `$${money(cents)}`),
  );
  const advices = (some) => some.map(({ advice }) => advice);
  expect(standingReport(book, on), on).toMatchObject({
    inForce: ["O", ...advices(inForce)],
    subjectToRefund: advices(inForce.filter(({ refund }) => refund)),
  });
}

function checkLetters({ book, filings, riderEnds }) {
  const standing = model.standing(filings);
  for (const { advice, effective } of standing) {
    const present = model.billUnder(
      model.ratesUnder(model.inForce(filings, effective - 1)),
      "101",
      effective - 1,
      riderEnds,
    );
    const [letter] = papersOf(sheetsIn(book, advice)).papers;
    const [, quoted] = /(?:pays|stays at) \$(\d+\.\d\d)/.exec(textOfBlocks(letter.flow.blocks));
    expect(quoted, `the present bill in ${advice}`).toBe(money(present));
  }
}

/** Each sheet that takes effect cancels the one before it, or a sheet of its own chain that leads back to that one. */
function checkCancelLines({ book, filings }) {
  const live = filings.filter(({ status }) => status !== "withdrawn" && status !== "rejected");
  const sheetsFiledIn = ({ advice }) => sheetsIn(book, advice).revisions;
  const filed = [{ advice: "O" }, ...live].flatMap(sheetsFiledIn).map(({ designation }) => designation);
  expect(filed).toEqual([...new Set(filed)]);
  const last = new Map(sheetsFiledIn({ advice: "O" }).map(({ sheet, designation }) => [sheet, designation]));
  for (const filing of model.standing(filings)) {
    const amended = model.chainOf(filing).slice(0, -1).flatMap(sheetsFiledIn);
    const origin = (cancels) => {
      const pending = amended.find(({ designation }) => designation === cancels);
      return pending ? origin(pending.cancels) : cancels;
    };
    for (const { sheet, designation, cancels } of sheetsFiledIn(filing)) {
      expect(filed).toContain(cancels);
      expect(origin(cancels), `${designation} of ${filingNamed(book, filing.advice).advice}`).toBe(last.get(sheet));
      last.set(sheet, designation);
    }
  }
}

const SEEDS = Array.from({ length: HISTORIES }, (_, seed) => [seed, ["washington", "oregon", "idaho"][seed % 3]]);

test.each(SEEDS)("history %i, in %s, agrees with the model on every day", async (seed, jurisdiction) => {
  const random = randomFrom(seed);
  const riderEnds = 60 + random.below(120);
  const history = new History(await openingBook(jurisdiction, riderEnds), riderEnds, random);
  try {
    for (let played = 0; played < 12; ) {
      const name = history.pick(DECK);
      const length = history.log.length;
      if (await EVENTS[name](history)) happened.add(name);
      if (history.log.length === length) continue;
      played += 1;
      history.today += history.below(18);
      for (const day of new Set(history.filings.flatMap(({ effective }) => [effective - 1, effective])))
        checkDay(history, day);
      checkCancelLines(history);
    }
    const last = Math.max(riderEnds, ...history.filings.map(({ effective }) => effective));
    for (let day = 0; day <= last + 1; day++) checkDay(history, day);
    checkLetters(history);
    finished += 1;
  } catch (thrown) {
    throw new Error(`${history.log.join("\n")}\n${thrown.findings?.[0].message ?? thrown.message}`, { cause: thrown });
  }
});

afterAll(() => {
  const all = [...Object.keys(EVENTS), "refusal", "forced substitute", "a filing during a suspension"];
  if (finished === HISTORIES) expect(all.filter((name) => !happened.has(name))).toEqual([]);
});
