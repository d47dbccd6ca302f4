import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { figureOpener } from "../../editor/figure-dialog.tsx";
import { Download, FORMAT_NAMES } from "../../parts/button.tsx";
import { Await, Empty } from "../../parts/faults.tsx";
import { Control } from "../../parts/form.tsx";
import { List } from "../../parts/list.tsx";
import { Pages } from "../../parts/pages.tsx";
import { adjust, linkTo } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { useView } from "../../state/live.ts";
import { useUnsaved } from "../../state/typing.ts";
import { SignOff } from "./history.tsx";
import { noteDownload } from "./step-actions.tsx";
import type { TabProps } from "./tab.ts";

const [TO_FILE, INTERNAL, SHEETS] = ["To file", "Internal, not to be filed", "Sheets to file"];
const GROUPS = [TO_FILE, INTERNAL, SHEETS];

function Contents({
  filing,
  params,
  readOnly,
  documents,
  workbooks,
  confidential,
}: TabProps & Output<"package">): VNode {
  const { advice } = filing;
  const [word, setWord] = useState("");
  const unsaved = useUnsaved(advice).map(({ label }) => label);
  const proof = filing.findings.some(({ severity }) => severity === "error");
  const chosen = documents.find(({ path }) => path === params.document) ?? documents[1] ?? documents[0];
  const pages = useView("package/document", chosen && { advice, path: chosen.path }, true);
  if (!chosen) return <Empty title="The package has no document yet" />;
  const items = documents
    .map(({ path, title, part }) => ({
      key: path,
      title:
        path === "filing"
          ? "The whole filing"
          : path === "redline" && part === "internal"
            ? `${title}, with the symbols to review`
            : title,
      group: part === "internal" ? INTERNAL : path.startsWith("sheets/") ? SHEETS : TO_FILE,
    }))
    .toSorted((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
  const zip = { advice, word: Boolean(word), proof };
  return (
    <div class="panes">
      <div class="side broad">
        <List label="Documents" items={items} chosen={chosen.path} onChoose={(document) => adjust({ document })} />
        <div class="side-foot stacked">
          {workbooks
            .filter((path) => !confidential.includes(path))
            .map((path) => (
              <Download key={path} look="link" from="package/download" input={{ advice, path }}>
                Download the {confidential.length > 0 && "public "}workpapers
              </Download>
            ))}
          <Control field={{ key: "word", label: "With Word files", type: "tick" }} value={word} onChange={setWord} />
          <Download
            look="primary"
            from="package/download"
            input={{ ...zip, part: "filing" }}
            onDone={() => proof || noteDownload(filing)}
          >
            {proof ? "Download a proof (zip)" : "Download the package (zip)"}
          </Download>
          <p class="quiet">It holds only what is to be filed in public.</p>
          <Download from="package/download" input={{ ...zip, part: "internal" }}>
            Download the internal papers (zip)
          </Download>
          {confidential.length > 0 && (
            <Download from="package/download" input={{ ...zip, part: "confidential" }}>
              Download the confidential papers (zip)
            </Download>
          )}
        </div>
      </div>
      <div class="stack">
        <div class="bar">
          <h2>{items.find(({ key }) => key === chosen.path)?.title}</h2>
          <span class="spacer" />
          {chosen.formats.map((format) => (
            <Download key={format} from="package/download" input={{ advice, path: `${chosen.path}.${format}`, proof }}>
              Download {FORMAT_NAMES[format]}
            </Download>
          ))}
        </div>
        <SignOff filing={filing} readOnly={readOnly} />
        {proof && (
          <div class="banner error">
            The filing has errors, so what you download is a proof, with a watermark.
            <a href={linkTo("filing", { advice, tab: "review" })}>See the errors</a>
          </div>
        )}
        {unsaved.length > 0 && (
          <div class="banner warning">The package lacks your unsaved typing: {unsaved.join(", ")}.</div>
        )}
        <Await view={pages}>
          {(document) => (
            <Pages key={chosen.path} label="Preview" pages={document.pages} onFigure={figureOpener(advice, readOnly)} />
          )}
        </Await>
      </div>
    </div>
  );
}

export function Package(props: TabProps): VNode {
  return (
    <Await view={useView("package", { advice: props.filing.advice })}>
      {(found) => <Contents {...props} {...found} />}
    </Await>
  );
}
