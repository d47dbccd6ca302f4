import type { VNode } from "preact";
import { hasStep } from "../../../../core/remedy.ts";
import type { PlacedFinding, Target } from "../../../targets.ts";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Empty, FaultItem, SourceLink } from "../../parts/faults.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { linkTo } from "../../state/address.ts";
import { useView } from "../../state/live.ts";
import { Accept, Guesses, Remedies, reflow } from "./remedies.tsx";
import type { TabProps } from "./tab.ts";

function nameOf(target: Target): string {
  if (target.tab === "sheets") return `Sheet ${target.sheet}${target.line ? `, line ${target.line}` : ""}`;
  if (target.tab === "rates") return `Schedule ${target.schedule}`;
  return target.tab === "letter" ? `the letter, line ${target.line}` : `the ${target.tab}`;
}

function Reviewed({ finding, filing, readOnly }: TabProps & { finding: PlacedFinding }): VNode {
  const { advice } = filing;
  const { code, severity, remedy, target, file } = finding;
  return (
    <FaultItem fault={finding}>
      {!readOnly && hasStep(remedy, "reflow") && (
        <Button look="small" run={() => reflow(advice)}>
          Reflow
        </Button>
      )}
      {!readOnly && <Remedies advice={advice} fault={finding} />}
      {!readOnly && severity === "warning" && code !== "no-sheets" && (
        <Button look="small" run={() => openDialog(<Accept advice={advice} warning={finding} />)}>
          Accept…
        </Button>
      )}
      {target ? (
        <a href={linkTo("filing", { advice, ...target })}>Go to {nameOf(target)}</a>
      ) : /^book\.ya?ml$/i.test(file) ? (
        <a href={linkTo("settings")}>Go to the settings</a>
      ) : (
        <SourceLink {...finding} />
      )}
    </FaultItem>
  );
}

function ImportReview({ file }: { file: string }): VNode {
  return (
    <section class="card">
      <h2>What the import was unsure of</h2>
      <Await view={useView("source", { file })}>{({ text }) => <p class="source">{text}</p>}</Await>
    </section>
  );
}

const GROUPS = [
  ["error", "Errors", "These stop the package and the filing."],
  ["warning", "Warnings", "Mend each, or accept it with a reason."],
  ["note", "Notes", "These ask for nothing."],
];

export function Review(props: TabProps): VNode {
  const { findings, guesses, asksQuestions } = props.filing;
  // A book of an earlier release has only the text of its points.
  const importReviews = asksQuestions ? [] : props.filing.importReviews;
  if (findings.length + guesses.length + importReviews.length === 0) {
    return (
      <Empty title="No faults found">
        <p>Every check has passed, and no symbol is left to confirm.</p>
      </Empty>
    );
  }
  const [errors, warnings, notes] = GROUPS.map(([wanted, title, meaning]) => {
    const own = findings.filter(({ severity }) => severity === wanted);
    return (
      own.length > 0 && (
        <section key={title} class="card">
          <h2>
            {title} <span class="quiet">{meaning}</span>
          </h2>
          <ul class="faults">
            {own.map((finding, at) => (
              <Reviewed key={at} {...props} finding={finding} />
            ))}
          </ul>
        </section>
      )
    );
  });
  return (
    <Scroller label="Findings" look="grow">
      <div class="column">
        {errors}
        {warnings}
        {guesses.length > 0 && (
          <section class="card">
            <h2>
              Symbols to confirm <span class="quiet">Does the new wording change a condition, or only the text?</span>
            </h2>
            <Guesses filing={props.filing} />
          </section>
        )}
        {notes}
        {importReviews.map((file) => (
          <ImportReview key={file} file={file} />
        ))}
      </div>
    </Scroller>
  );
}
