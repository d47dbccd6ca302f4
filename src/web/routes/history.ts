import { historyOf, retrace, signOff } from "../../edit/history/index.ts";
import { currentUser } from "../../edit/history/record.ts";
import { guardFingerprint } from "../conflict.ts";
import { filled, line, optional } from "../request.ts";
import { action, view } from "../route.ts";

/** With the stamp, nobody takes back or signs for a colleague's change that the screen has not shown yet. */
const seen = { advice: filled, stamp: filled };

function retracing(way: "undo" | "redo") {
  return action(seen, async (bookFolder, { advice, stamp }) => {
    const { filing, what } = await bookFolder.change((book) => {
      guardFingerprint(bookFolder, stamp);
      return retrace(book, advice, way);
    });
    return { advice: filing.advice, what };
  });
}

export const HISTORY_ROUTES = {
  history: view({ advice: filled }, async (bookFolder, { advice }) => {
    const stamp = bookFolder.fingerprint();
    return { ...(await historyOf(await bookFolder.book(), advice)), user: currentUser(), stamp };
  }),

  "history/undo": retracing("undo"),
  "history/redo": retracing("redo"),

  "history/sign-off": action({ ...seen, reviewer: filled, note: optional(line) }, async (bookFolder, input) => {
    await bookFolder.change((book) => {
      guardFingerprint(bookFolder, input.stamp);
      return signOff(book, input.advice, input.reviewer, input.note);
    });
  }),
};
