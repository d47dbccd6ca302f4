import { render } from "preact";
import { FirstScreen } from "./launcher/first-screen.tsx";
import { enter } from "./launcher/requests.ts";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/forms.css";
import "./launcher/launcher.css";

const { ticket, book } = Object.fromEntries(new URLSearchParams(location.search));
history.replaceState(null, "", location.pathname);
if (ticket) await enter(ticket);
if (book && /^\w+$/.test(book)) location.replace(`/books/${book}/`);
else render(<FirstScreen />, document.getElementById("workbench") as HTMLElement);
