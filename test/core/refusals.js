import { Refusal } from "../../src/core/finding.ts";

export const PLACE = { file: "sample.yaml", line: 1, column: 1 };

function findingsOf(thrown) {
  if (thrown instanceof Refusal) return thrown.findings;
  throw thrown;
}

/** The first finding of work that must be refused. Gives a promise if the work does. */
export function refusal(work) {
  const accepted = (result) => {
    throw new Error(`Expected a refusal, but got ${JSON.stringify(result)?.slice(0, 300)}`);
  };
  let result;
  try {
    result = work();
  } catch (thrown) {
    return findingsOf(thrown)[0];
  }
  return result instanceof Promise ? result.then(accepted, (thrown) => findingsOf(thrown)[0]) : accepted(result);
}

/** The result, or `undefined` after a refusal. Anything else that is thrown fails the test. */
export function unlessRefused(work) {
  try {
    return work();
  } catch (thrown) {
    findingsOf(thrown);
    return undefined;
  }
}
