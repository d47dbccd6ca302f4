import { useEffect, useState } from "preact/hooks";
import type { LAUNCHER_ROUTES } from "../../launcher/routes.ts";
import { call, failureOf } from "../state/api.ts";
import { keepKey } from "../state/key.ts";
import type { Loaded } from "../state/live.ts";

type Routes = typeof LAUNCHER_ROUTES;
type Input<Name extends keyof Routes> = ReturnType<Routes[Name]["read"]>;
export type Answer<Name extends keyof Routes> = Awaited<ReturnType<Routes[Name]["run"]>>;

async function postJson<T>(name: string, input: object): Promise<T> {
  const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(input) };
  return (await call(name, options, "/start/api/")).json();
}

export function ask<Name extends keyof Routes>(name: Name, input: Input<Name>): Promise<Answer<Name>> {
  return postJson(name, input);
}

/** A ticket that was used already does no harm: this browser has the key, or the next request says that it has not. */
export function enter(ticket: string): Promise<void> {
  return postJson<{ key: string }>("enter", { ticket })
    .then(({ key }) => keepKey(key))
    .catch(() => undefined);
}

export async function goTo(opening: Promise<{ address: string }>): Promise<void> {
  location.assign((await opening).address);
}

/** Asks again whenever the input or `round` changes. The last answer stays beside a later failure. */
export function useAnswer<Name extends keyof Routes>(name: Name, input: Input<Name>, round = 0): Loaded<Answer<Name>> {
  const [loaded, setLoaded] = useState<Loaded<Answer<Name>>>({});
  useEffect(() => {
    let wanted = true;
    ask(name, input).then(
      (data) => wanted && setLoaded({ data }),
      (thrown) => wanted && setLoaded(({ data }) => ({ data, failure: failureOf(thrown) })),
    );
    return () => {
      wanted = false;
    };
  }, [JSON.stringify(input), round]);
  return loaded;
}
