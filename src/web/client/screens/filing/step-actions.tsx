import type { FilingStep, StepName } from "../../../../reports/steps.ts";
import { openDialog } from "../../parts/dialog.tsx";
import { notify } from "../../parts/notice.tsx";
import { go, linkTo } from "../../state/address.ts";
import { download, post } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { storeOf, useStore } from "../../state/store.ts";
import { useUnsaved } from "../../state/typing.ts";
import { LinkGasCost } from "../import/gas-cost.tsx";
import { KnownBill } from "../import/known-bill.tsx";
import { Proposals } from "../import/proposals.tsx";
import { Import } from "../import.tsx";
import { askNewFiling, askNextFiling } from "../new-filing.tsx";
import { confirmMoves } from "../rates/apply.tsx";
import { askFields, keepOrders } from "./fields.tsx";
import { Move } from "./status.tsx";
import type { Action, TabProps } from "./tab.ts";

export interface ShownStep extends FilingStep {
  title: string;
  about: string;
  /** The first is the one that the main button takes. */
  actions: Action[];
}

type Props = Pick<TabProps, "book" | "filing">;
type Wording = [title: string, about: string, ...actions: (Action | false)[]];

/** The state of the book at which each package was last downloaded. Any later change asks for it again. */
const downloaded = storeOf<ReadonlyMap<string, string>>(new Map());

export function noteDownload({ advice, stamp }: Props["filing"]): void {
  downloaded.set(new Map(downloaded.get()).set(advice, stamp));
}

export async function applyWorkpapers(advice: string): Promise<void> {
  const result = await post("pga/apply", { advice });
  confirmMoves("Apply the workpapers", result, () => send("pga/apply", { advice, stamp: result.stamp }));
}

function wordingsOf({ book, filing }: Props, unsaved: boolean): Record<StepName, Wording> {
  const { advice, status, findings } = filing;
  const to = (tab: string, page?: string) => (): void => go(linkTo("filing", { advice, tab, page }));
  const move = (next: typeof status) => (): void => openDialog(<Move filing={filing} move={next} />);
  const lastYears = findings.find(({ code, severity }) => code === "last-determinants" && severity === "warning");
  const sound = !unsaved && !findings.some(({ severity }) => severity === "error");
  const getPackage = async (): Promise<void> => {
    notify(`Downloaded ${await download("package/download", { advice, part: "filing" })}`);
    noteDownload(filing);
  };
  const typeFigures = (): void => {
    const input = document.querySelector<HTMLElement>(".new-figures input");
    if (input) input.focus();
    else to("steps")();
  };
  const stillHold = (): Promise<unknown> =>
    send("terms/accept", { advice, code: "last-determinants", was: "", reason: "They still hold.", id: lastYears?.id });
  return {
    import: ["Import the sheets in force", "From PDF, Word or text.", ["Import sheets…", () => openDialog(<Import />)]],
    questions: [
      "Review the import",
      "Each question shows the filed page beside what was read from it.",
      ["Review the import", to("import")],
    ],
    "gas-cost": [
      "Link the cost of gas",
      "Pick its parts and the schedules that follow them, so that each filing types them once.",
      ["Link the cost of gas…", () => openDialog(<LinkGasCost advice={advice} />)],
    ],
    charges: [
      "Confirm charges against a bill",
      "A letter can give the effect on bills only for schedules that have charges.",
      ["Confirm charges…", () => openDialog(<KnownBill advice={advice} />)],
    ],
    links: [
      "Link other figures",
      "Copies, totals and riders that could follow one figure.",
      ["Other links…", () => openDialog(<Proposals advice={advice} />)],
    ],
    lock: [
      "Lock the sheets",
      "They are then the record of the tariff as it stood.",
      !filing.locked && ["Lock the sheets…", move(status === "draft" ? "approved" : status)],
    ],
    next: [
      "Start the next gas cost filing",
      "It builds on these sheets.",
      ["Start the next gas cost filing…", askNextFiling],
    ],
    workpapers: [
      "Fill in the workpapers",
      "Prices, sales and balances give the new rates.",
      ["Fill in the workpapers", to("workpapers", filing.unfinished.tables > 0 ? "tables" : "settings")],
    ],
    apply: [
      "Apply the workpapers",
      "You see every figure that changes first.",
      ["Apply the workpapers…", () => applyWorkpapers(advice)],
      ["See the result", to("workpapers", "result")],
    ],
    figures: [
      "Enter the cost of gas",
      "Copies, totals, symbols and revision numbers follow.",
      ["Enter the cost of gas", typeFigures],
      ["Work it out in workpapers", to("workpapers", "settings")],
    ],
    changes: [
      "Change rates or wording",
      "Symbols and revision numbers follow.",
      ["Change rates", to("rates")],
      ["Change wording", to("sheets")],
    ],
    determinants: [
      "Give customers and use",
      "These determinants give the effect on bills and revenue.",
      ["Give customers and use", to("workpapers", "determinants")],
      lastYears !== undefined && ["They still hold", stillHold],
    ],
    fields: [
      "Give the docket and order",
      "The revised sheets cite them.",
      ["Give the docket and order…", () => askFields(advice)],
      ["The same order still stands", () => keepOrders(advice)],
    ],
    letter: [
      "Write the letter",
      "Say what changes and why. Its tables are added for you.",
      ["Write the letter", to("letter")],
    ],
    review: [
      "Review the findings",
      "Mend each one, or accept a warning with a reason.",
      ["Review the findings", to("review")],
    ],
    package: [
      "Download the package",
      "The letter, the sheets and the forms to file.",
      sound && ["Download the package", getPackage],
      ["Look it over", to("package")],
    ],
    file: [
      "File it",
      "Send the package to the commission, and record that here.",
      status === "draft" && ["Mark as filed…", move("filed")],
    ],
    commission: [
      "Record what the commission does",
      "Bills, present rates and later filings follow from it.",
      filing.next.includes("approved") && ["Record approval…", move("approved")],
    ],
    comply: [
      "File in compliance",
      "When the order comes, this filing's changes are carried on to the tariff then in force.",
      !filing.answeredBy && ["Start the compliance filing…", () => askNewFiling(book, { compliesWith: advice })],
    ],
  };
}

/** A filing's steps with their words and buttons, and the next one that is not done. */
export function useSteps(props: Props): { steps: ShownStep[]; next?: ShownStep } {
  const { advice, stamp } = props.filing;
  const wordings = wordingsOf(props, useUnsaved(advice).length > 0);
  const hasPackage = useStore(downloaded).get(advice) === stamp;
  const steps = props.filing.steps.map((step): ShownStep => {
    const [title, about, ...actions] = wordings[step.name];
    const state = step.name === "package" && hasPackage ? "done" : step.state;
    return { ...step, state, title, about, actions: actions.filter((action) => action !== false) };
  });
  return { steps, next: steps.find(({ state }) => state === "open") };
}
