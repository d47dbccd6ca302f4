import type { VNode } from "preact";
import { TextEditor } from "../../editor/text-editor.tsx";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { List } from "../../parts/list.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { adjust, linkTo } from "../../state/address.ts";
import { post } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { typingKey } from "../../state/typing.ts";
import { capital } from "../../state/words.ts";
import { CounselButton } from "./counsel.tsx";
import type { TabProps } from "./tab.ts";

const TITLES = new Map(
  Object.entries({
    "advice-letter": "Opening and closing",
    effect: "Effect on revenue and bills",
    statements: "Closing statements",
    person: "A person's name and title",
    "lsn-application": "Application for short notice",
  }),
);

function titleOf(name: string): string {
  return TITLES.get(name) ?? capital(name.replaceAll("-", " "));
}

export function LogoButtons({ logo }: { logo?: string }): VNode {
  return (
    <>
      {logo && <img class="logo" src={logo} alt="The logo on the letter" />}
      <UploadButton accept=".png,.jpg,.jpeg" onFiles={([file]) => send("settings/logo", { file })}>
        {logo ? "Change the logo…" : "Add a logo…"}
      </UploadButton>
      {logo && <Button run={() => send("settings/logo", {})}>Remove the logo</Button>}
    </>
  );
}

/** The letter's own text, and below it the wording that every filing shares. */
export function WordingList({ filing, params: { wording: chosen }, readOnly }: TabProps): VNode {
  const { data } = useView("wordings", {});
  const items = (data?.wordings ?? []).map(({ name, inLetter, own }) => ({
    key: name,
    title: titleOf(name),
    detail: own ? "Your own wording" : undefined,
    group: inLetter ? "Standard wording" : "Other documents",
  }));
  return (
    <div class="side">
      <List
        label="Parts of the letter"
        items={[{ key: "", title: "What this filing says", group: "This filing" }, ...items]}
        chosen={chosen ?? ""}
        onChoose={(name) => adjust({ wording: name || undefined, line: undefined })}
      />
      {!readOnly && (
        <div class="side-foot stacked">
          <CounselButton filing={filing} of="letter" />
          <LogoButtons logo={data?.logo} />
        </div>
      )}
    </div>
  );
}

export function Wording({ advice, name, readOnly }: { advice: string; name: string; readOnly: boolean }): VNode {
  const save = (was: string, text: string) => send("settings/wording", { advice, name, was, text });
  const restore = (was: string, shipped: string): void =>
    openDialog(
      <FormDialog
        title="Go back to the supplied wording?"
        intro="Your own wording of this part is lost."
        action="Go back"
        danger
        onSubmit={() => save(was, shipped)}
      />,
    );
  return (
    <Await view={useView("wording", { advice, name })}>
      {({ shipped, ...saved }) => (
        <TextEditor
          {...{ advice, saved, readOnly, save }}
          id={typingKey("", "wording", name)}
          label={titleOf(name)}
          link={linkTo("filing", { advice, tab: "letter", wording: name })}
          preview={(text) => post("settings/wording-preview", { advice, name, text })}
        >
          <div class="marks">
            <span class="quiet">
              Every filing of the book shares this wording
              {saved.preview.prints ? "" : ", but this one does not print it"}.
            </span>
            {!readOnly && shipped !== undefined && shipped !== saved.text && (
              <Button look="link" run={() => restore(saved.text, shipped)}>
                Go back to the supplied wording…
              </Button>
            )}
          </div>
        </TextEditor>
      )}
    </Await>
  );
}
