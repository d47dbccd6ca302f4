/** What is in force, worked out with nothing of the product. Days are whole numbers, and amounts are cents. */

export const OPENING = { "101!basic": 1000, "101!gas": 90, "111!basic": 2500, "111!gas": 70, "191!rider": 2 };
export const USE = 60;

export const dateOf = (day) => new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10);
export const money = (cents) => (cents / 100).toFixed(2);
export const scheduleOf = (name) => name.split("!")[0];

const isLive = ({ status }) => ["filed", "suspended", "approved"].includes(status);
export const chainOf = (filing) => (filing.replaces ? [...chainOf(filing.replaces), filing] : [filing]);

/** Filings of one day go in the order in which they were first sent. */
export const inOrder = (a, b) => a.effective - b.effective || chainOf(a)[0].serial - chainOf(b)[0].serial;

export function changesOf(filing) {
  const all = Object.entries(Object.assign({}, ...chainOf(filing).map(({ changes }) => changes)));
  return Object.fromEntries(all.filter(([name]) => scheduleOf(name) !== filing.except));
}

/** The live filings that no live amendment has replaced. */
export function current(filings) {
  const live = filings.filter(isLive);
  return live.filter((filing) => !live.some((other) => other !== filing && chainOf(other).includes(filing)));
}

export const standing = (filings) =>
  current(filings)
    .filter(({ status }) => status !== "suspended")
    .sort(inOrder);

export const inForce = (filings, day) => standing(filings).filter(({ effective }) => effective <= day);

export const ratesUnder = (filings) => Object.assign({ ...OPENING }, ...filings.map(changesOf));

/** The rider is on Schedule 101 alone, through its last day. */
export function billUnder(rates, schedule, day, riderEnds) {
  const rider = schedule === "101" && day <= riderEnds ? rates["191!rider"] : 0;
  return rates[`${schedule}!basic`] + USE * (rates[`${schedule}!gas`] + rider);
}
