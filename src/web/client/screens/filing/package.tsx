import type { VNode } from "preact";
import { useState } from "preact/hooks";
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
import type { TabProps } from "./tab.ts";

function Contents({ filing, params, readOnly, documents, workbooks }: TabProps & Output<"package">): VNode {
  const { advice } = filing;
  const [word, setWord] = useState("");
  const unsaved = useUnsaved(advice).map(({ label }) => label);
  const proof = filing.findings.some(({ severity }) => severity === "error");
  const chosen = documents.find(({ path }) => path === params.document) ?? documents[1] ?? documents[0];
  const pages = useView("package/document", chosen && { advice, path: chosen.path }, true);
  if (!chosen) return <Empty title="The package has no document yet" />;
  const items = documents
    .map(({ path, title }) => ({
      key: path,
      title: path === "filing" ? "The whole filing" : title,
      group: path.startsWith("sheets/") ? "Sheets" : "Documents",
    }))
    .toSorted((a, b) => a.group.localeCompare(b.group));
  return (
    <div class="panes">
      <div class="side broad">
        <List label="Documents" items={items} chosen={chosen.path} onChoose={(document) => adjust({ document })} />
        <div class="side-foot stacked">
          {workbooks.map((path) => (
            <Download key={path} look="link" from="package/download" input={{ advice, path }}>
              Download {path}
            </Download>
          ))}
          <Control field={{ key: "word", label: "With Word files", type: "tick" }} value={word} onChange={setWord} />
          <Download look="primary" from="package/download" input={{ advice, word: Boolean(word), proof }}>
            {proof ? "Download a proof (zip)" : "Download the package (zip)"}
          </Download>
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
        <Await view={pages}>{(document) => <Pages key={chosen.path} label="Preview" pages={document.pages} />}</Await>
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
