import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { FileChange } from "../../../../edit/revised/changes.ts";
import { Button, Download } from "../../parts/button.tsx";
import { Message, openDialog } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { Control, type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { Switch } from "../../parts/list.tsx";
import { notify } from "../../parts/notice.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { adjust } from "../../state/address.ts";
import { type Fault, post, type Upload } from "../../state/api.ts";
import { send } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import { countOf } from "../../state/words.ts";
import type { TabProps } from "./tab.ts";

const KINDS: Record<FileChange["kind"], string> = {
  figure: "Figure",
  text: "Wording",
  title: "Title",
  "new-sheet": "New sheet",
  reissue: "Issued again",
  designation: "Designation",
  filing: "Terms",
};

interface ChoiceProps {
  changes: FileChange[];
  points: Fault[];
  following?: string[];
  apply(reject: string[]): Promise<unknown>;
}

function Choice({ changes, points, following = [], apply }: ChoiceProps): VNode {
  const [rejected, setRejected] = useState<string[]>([]);
  const count = changes.length - rejected.length;
  const notes = points.length > 0 && (
    <>
      <h3>{countOf(points.length, "point")} to look into</h3>
      <Faults faults={points} />
    </>
  );
  if (changes.length === 0)
    return (
      <Message title="The file has no change to take" wide>
        {notes || <p>It says what the draft says.</p>}
      </Message>
    );
  const submit = async (): Promise<void> => {
    await apply(rejected);
    notify(`Made ${countOf(count, "change")}. Undo takes them back.`);
  };
  return (
    <FormDialog
      title={`${countOf(changes.length, "change")} in the file`}
      intro="Nothing is written yet. The file is compared with the draft as it is now, so it may offer to take back what you changed after sending it."
      action={`Make ${countOf(count, "change")}`}
      wide
      blocked={count === 0}
      onSubmit={submit}
    >
      <div class="row">
        {following.length > 0 && <span class="quiet">Its figures also change Sheets {following.join(", ")}.</span>}
        <span class="spacer" />
        <Button look="small" run={() => setRejected([])}>
          Accept all
        </Button>
        <Button look="small" run={() => setRejected(changes.map(({ id }) => id))}>
          Reject all
        </Button>
      </div>
      <ul class="revised">
        {changes.map(({ id, kind, sheet, lead, before, after, trail }, at) => (
          <li key={id}>
            <span class="quiet">
              {sheet && `Sheet ${sheet} · `}
              {KINDS[kind]}
            </span>
            <p>
              {lead} {before && <del>{before}</del>} {after && <ins>{after}</ins>} {trail}
            </p>
            <Switch
              label={`Change ${at + 1}`}
              options={{ accept: "Accept", reject: "Reject" }}
              chosen={rejected.includes(id) ? "reject" : "accept"}
              onChoose={(way) =>
                setRejected([...rejected.filter((each) => each !== id), ...(way === "reject" ? [id] : [])])
              }
            />
          </li>
        ))}
      </ul>
      {notes}
    </FormDialog>
  );
}

async function readSheets(advice: string, files: Upload[], { asFiled, pages }: Values): Promise<void> {
  const input = { advice, files, pages, asFiled: Boolean(asFiled) };
  const { changes, review, findings, following, stamp } = await post("sheets/revised", input);
  const points = [
    ...findings,
    ...review.map((item) => ({
      ...item,
      message:
        (item.sheet && !item.message.includes(`Sheet ${item.sheet}`) ? `Sheet ${item.sheet}: ` : "") + item.message,
    })),
  ];
  openDialog(
    <Choice
      {...{ changes, points, following }}
      apply={(reject) =>
        send("sheets/revised", { ...input, reject, stamp }).then((taken) => adjust({ advice: taken.advice }))
      }
    />,
  );
}

async function readLetter(advice: string, [file]: Upload[]): Promise<void> {
  if (!file) return;
  const { changes, review, stamp } = await post("letter/revised", { advice, file });
  openDialog(
    <Choice
      changes={changes}
      points={review}
      apply={(reject) => send("letter/revised", { advice, file, reject, stamp })}
    />,
  );
}

const LATER_FILE: Field[] = [
  {
    key: "asFiled",
    label: "It was filed already, so take its advice number, dates and designations too",
    type: "tick",
  },
  { key: "pages", label: "Only these pages of a PDF", half: true, hint: "Such as 3-7. If blank, all." },
];

type CounselProps = Pick<TabProps, "filing"> & { of: "sheets" | "letter" };

function Counsel({ filing: { advice, findings, sheets, opening }, of }: CounselProps): VNode {
  const unsaved = useUnsaved(advice).map(({ label }) => label);
  const proof = findings.some(({ severity }) => severity === "error");
  const letter = of === "letter";
  const [values, setValues] = useState<Values>({});
  return (
    <Message title={`Counsel's changes to the ${of}`}>
      <p>
        Send the {of} out in Word. When the file comes back, with or without tracked changes, you accept or reject each
        change.{!letter && " A later PDF of the sheets is read in the same way."}
      </p>
      {unsaved.length > 0 && <p class="banner warning">Your unsaved typing is left out: {unsaved.join(", ")}.</p>}
      <div class="fields">
        {(letter ? [] : LATER_FILE).map((field) => (
          <Control
            key={field.key}
            field={field}
            value={values[field.key] ?? ""}
            onChange={(value) => setValues({ ...values, [field.key]: value })}
          />
        ))}
      </div>
      <div class="row">
        <Download
          disabled={opening || (!letter && sheets.length === 0)}
          from="package/download"
          input={{ advice, path: letter ? "advice-letter.docx" : "redline.docx", proof }}
        >
          Download the {letter ? "letter" : "redline"} in Word
        </Download>
        <UploadButton
          look="primary"
          accept={letter ? ".docx" : ".docx,.pdf,.txt"}
          multiple={!letter}
          onFiles={(files) => (letter ? readLetter(advice, files) : readSheets(advice, files, values))}
        >
          Choose the file that came back…
        </UploadButton>
      </div>
    </Message>
  );
}

export function CounselButton(props: CounselProps): VNode {
  return <Button run={() => openDialog(<Counsel {...props} />)}>Counsel's changes…</Button>;
}
