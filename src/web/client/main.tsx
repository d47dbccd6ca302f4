import { render } from "preact";
import { Workbench } from "./screens/workbench.tsx";
import { get } from "./state/api.ts";
import { launched } from "./state/key.ts";
import { watchBook } from "./state/live.ts";
import { restoreTyping } from "./state/typing.ts";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/forms.css";
import "./styles/drawings.css";
import "./styles/typefaces.css";
import "./styles/editor.css";
import "./styles/rich.css";
import "./styles/screens.css";
import "./styles/history.css";
import "./styles/steps.css";
import "./styles/workpapers.css";

const { stamp, folder } = await get("stamp", {}).catch((failure) => {
  // The first screen says why this browser was turned away.
  if (launched) location.replace("/start/");
  return new Promise<never>((_, reject) => launched || reject(failure));
});
restoreTyping(folder);
watchBook(stamp);
render(<Workbench folder={folder} />, document.getElementById("workbench") as HTMLElement);
