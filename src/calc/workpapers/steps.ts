import { attempt, errorsIn, type Finding, Refusal } from "../../core/finding.ts";

interface Steps {
  /** Gives nothing if the part refuses, and keeps its faults. */
  step<T>(part: () => T): T | undefined;
  /** Refuses with the faults of every step so far, if any step has failed. */
  stopOnFaults(): void;
}

/** Parts of a calculation that do not rest on one another, so that one run reports the faults of all. */
export function independentSteps(): Steps {
  const faults: Finding[] = [];
  let sound = true;
  return {
    step(part) {
      const done = attempt(faults, () => [part()] as const);
      sound &&= done !== undefined;
      return done?.[0];
    },
    stopOnFaults() {
      if (!sound) throw new Refusal(errorsIn(faults));
    },
  };
}
