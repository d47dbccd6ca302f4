import type { VNode } from "preact";
import { TextEditor } from "../../editor/text-editor.tsx";
import { Await } from "../../parts/faults.tsx";
import { linkTo } from "../../state/address.ts";
import { post } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { typingKey } from "../../state/typing.ts";
import type { TabProps } from "./tab.ts";
import { Wording, WordingList } from "./wording.tsx";

function Narrative({ filing: { advice }, params, readOnly }: TabProps): VNode {
  return (
    <Await view={useView("letter", { advice })}>
      {(saved) => (
        <TextEditor
          {...{ advice, saved, readOnly }}
          id={typingKey(advice, "letter")}
          label="The letter"
          link={linkTo("filing", { advice, tab: "letter" })}
          line={params.line}
          preview={(text) => post("letter/preview", { advice, text })}
          save={(was, text) => send("letter/save", { advice, was, text })}
        />
      )}
    </Await>
  );
}

export function Letter(props: TabProps): VNode {
  const { filing, params, readOnly } = props;
  const name = params.wording;
  return (
    <div class="panes">
      <WordingList {...props} />
      {name ? <Wording key={name} advice={filing.advice} name={name} readOnly={readOnly} /> : <Narrative {...props} />}
    </div>
  );
}
