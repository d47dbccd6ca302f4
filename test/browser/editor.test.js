import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { png } from "../support/pictures.js";
import { withTrackedChanges } from "../support/tracked.js";
import { DRAFT } from "../web/served.js";
import { visit } from "./user.js";

const PREVIEW = "[aria-label=Preview]";
const draft = () => smallBook().replace(`${DRAFT}/filing.yaml`, /\nexpect:[\s\S]*/, "\n");

async function editing(book, address) {
  const user = await visit(book, `#/filing?advice=25-02-G&${address}`);
  const { page } = user;
  const text = page.locator(".ProseMirror");
  return {
    ...user,
    text,
    async toEnd() {
      await text.focus();
      await page.keyboard.press("Control+End");
      // The editor hears of a new place of the cursor a moment later.
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    },
    async choose(menu, item) {
      await user.press(menu);
      await page.getByRole("menuitem", { name: item, exact: true }).click();
    },
    paste: (data) =>
      text.evaluate((element, given) => {
        const clipboardData = new DataTransfer();
        for (const [type, content] of Object.entries(given)) clipboardData.setData(type, content);
        element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      }, data),
    saved: (sheet) =>
      page.evaluate(
        async (query) => (await (await fetch(`/api/sheet?${query}`)).json()).text,
        `advice=25-02-G&sheet=${sheet}`,
      ),
  };
}

test("a sheet gets list items, a figure, a footnote, a table and a picture, with no markup typed", async () => {
  const user = await editing(draft(), "tab=sheets&sheet=101A");
  const { keyboard } = user.page;
  await user.sees("anyone else", ".ProseMirror");
  const before = await user.saved("101A");
  await user.toEnd();
  await keyboard.type("\nA visit costs ");
  await user.press("Figure…");
  await user.audit("$25.00");
  await user.fill({ "Find a figure": "reconnection" });
  await keyboard.press("Enter");
  await user.sees("$25.00", ".code.valued");
  await keyboard.type(" for:\n");
  await keyboard.press("Tab");
  await keyboard.type("labor *and* travel\nparts\n\nBills are due.");
  await user.choose("Insert", "Table");
  await keyboard.press("Tab");
  await keyboard.press("Tab");
  await keyboard.type("Meter test");
  await keyboard.press("Tab");
  await keyboard.type("Free");
  await user.choose("Insert", "Footnote");
  await keyboard.type("Once a year.\n");
  await user.choose("Insert", "Picture…");
  await user.upload("Choose a picture…", "Area map.png", png(60, 20));
  await user.audit("Area map.png");
  await user.answer("Insert it", { Description: "Map" });
  await user.page.locator(".code img").waitFor();
  await user.choose("Paragraph", "Center");
  await user.save();
  expect((await user.saved("101A")).replace(before, "").split(/\n+/)).toEqual([
    "",
    "4. A visit costs {{reconnection}} for:",
    String.raw`   (a) labor \*and\* travel`,
    "   (b) parts",
    "5. Bills are due.",
    ...["| Item | Amount |", "|---|--:|", "| Meter test | Free[^1] |", "| | |"],
    "[^1]: Once a year.",
    ...["{{#center}}", '{{picture "pictures/Area-map.png" description="Map"}}', "{{/center}}"],
  ]);

  await user.text.getByText("anyone else").click();
  await keyboard.press("End");
  await user.press("Insert");
  await user.audit("Footnote");
  await keyboard.press("Escape");
  await user.text.focus();
  await keyboard.type("\nA new rule.");
  await user.sees(/4\.\s*A new rule\.\s*5\.\s*A visit.*6\.\s*Bills/, PREVIEW);
  await keyboard.press("Control+z");
  await user.sees(/^Saved$/, ".editor [role=status]");
});

const FROM_WORD = `<html><head><style>p.MsoNormal{margin:0}</style></head><body><!--StartFragment-->
<p class=MsoNormal align=center style='text-align:center'><b>TERMS<o:p></o:p></b></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
<p style='mso-list:l0 level1 lfo1'><![if !supportLists]><span><span style='mso-list:Ignore'>A.<span>&nbsp;&nbsp;</span></span></span><![endif]>Use
<span style='font-family:Symbol'>³</span> <del>40</del><ins>50</ins> {{therms}}<span style='display:none'>hidden</span><a style='mso-footnote-id:ftn1' href="#_ftn1" name="_ftnref1">[1]</a></p>
<p style='mso-list:l0 level2 lfo1'><![if !supportLists]><span style='font-family:Symbol'><span style='mso-list:Ignore'>·</span></span><![endif]><i>firm</i> only</p>
<div style='mso-element:footnote-list'><hr><div><p><a style='mso-footnote-id:ftn1' href="#_ftnref1" name="_ftn1">[1]</a> A day.</p></div></div>
<!--EndFragment--></body></html>`;
const FROM_EXCEL = `<style>.xl65{font-weight:700;}</style><table><col span=3><tr><td rowspan=2>Class</td><td colspan=2>Winter</td></tr>
<tr><td>First</td><td>Over</td></tr><tr><td class=xl65>Homes</td><td align=right>$0.41250</td><td align=right>($0.01)</td></tr></table>`;
const RUNNING = `<p>Plain<img src=x onerror="window.ran=1"><script>window.ran=1</script><svg onload="window.ran=1"></svg>
<a href="javascript:window.ran=1" onmouseover="window.ran=1">link</a><iframe srcdoc="<script>parent.ran=1</script>"></iframe>
<span data-code="{{charges}}">words</span></p>`;

test("a paste from Word and Excel keeps its shape, and pasted HTML never runs", async () => {
  const user = await editing(draft(), "tab=sheets&sheet=101A");
  await user.sees("anyone else", ".ProseMirror");
  const requests = [];
  user.page.on("request", (request) => /\/api\/|\/fonts\//.test(request.url()) || requests.push(request.url()));
  const pasted = async (data) => {
    await user.text.focus();
    await user.page.keyboard.press("Control+a");
    await user.paste(data);
    await user.save();
    return (await user.saved("101A")).split(/\n+/);
  };
  expect(await pasted({ "text/html": FROM_WORD })).toEqual([
    ...["{{#center}}", "**TERMS**", "{{/center}}"],
    String.raw`A. Use ≥ 50 {\{therms}}[^1]`,
    "   - *firm* only",
    "[^1]: A day.",
  ]);
  await user.audit("struck-out words");
  expect(await pasted({ "text/html": FROM_EXCEL })).toEqual([
    "| Class | Winter | << |",
    "| ^^ | First | Over |",
    "|---|--:|--:|",
    "| **Homes** | $0.41250 | ($0.01) |",
  ]);
  await user.audit("Homes");
  expect(await pasted({ "text/plain": "Basic\t$9.50\r\nGas\t$0.50\r\n" })).toEqual([
    "| | |",
    "|---|--:|",
    "| Basic | $9.50 |",
    "| Gas | $0.50 |",
  ]);
  expect(await pasted({ "text/html": RUNNING })).toEqual(["Plain link words"]);
  await pasted({ "text/html": RUNNING.replace("<p>", '<p data-pm-slice="0 0 []">Own ') });
  expect(await user.text.locator("[onerror], [onload], [onmouseover], script, iframe, a").count()).toBe(0);
  expect([await user.page.evaluate("window.ran"), requests]).toEqual([undefined, []]);
});

test("a figure is changed on the page, undone and redone, and the package is signed off", async () => {
  const book = draft();
  const user = await editing(book, "tab=sheets&sheet=101");
  await user.press("Figure $0.53470");
  await user.audit("Where it comes from");
  await user.answer("Save", { "Schedule 150, Commodity": "0.4" });
  await user.sees("$0.52440", PREVIEW);
  await user.audit("$0.52440");
  await user.page.keyboard.press("Control+z");
  await user.sees("$0.53470", PREVIEW);
  await user.sees("Undone", ".notice");
  await user.press("Redo");
  await user.sees("$0.52440", ".marker");

  await user.follow("Package");
  await user.press("Sign off…");
  await user.answer("Sign off", { "Your name or title": "Director of Rates" });
  await user.audit("Signed off by Director of Rates");
  const names = async (button) => Object.keys(unzipSync(await user.download(button)));
  expect((await names("Download the package (zip)")).filter((name) => /tie-out|\.md$|^filing/.test(name))).toEqual([
    "filing.pdf",
  ]);
  expect(await names("Download the internal papers (zip)")).toContain("tie-out.pdf");
  await user.press("Undo");
  await user.sees("A later change has cleared");
  await user.press("History");
  await user.audit("Schedule 150: Commodity from $0.41030 to $0.40000");
});

test("the letter takes a change by its label, a logo and other wording, and any setting has a field", async () => {
  const title =
    "RESIDENTIAL AND SMALL COMMERCIAL FIRM SALES SERVICE FOR CUSTOMERS WITH ONE METER OR MORE IN THE WHOLE TERRITORY";
  const book = draft().write(`${DRAFT}/schedules/101.yaml`, `service: ${title}\n`);
  const user = await editing(book, "tab=letter");
  await user.sees("Advice No.", PREVIEW);
  await user.toEnd();
  await user.page.keyboard.type("\nThe cost of gas sees {{");
  await user.audit("Bills and revenue");
  await user.page.getByLabel("Show it").selectOption("words");
  await user.page
    .getByRole("button", { name: /^Change: Cost of Gas,/ })
    .first()
    .click();
  await user.sees(/sees\s*a decrease of\s*\$0\.\d{5}/, PREVIEW);
  await user.save();
  await user.upload("Add a logo…", "logo.png", png(200, 50));
  await user.page.locator(`${PREVIEW} image`).waitFor();
  await user.audit("Remove the logo");

  await user.press("Opening and closing");
  await user.text.getByText("Sincerely,").click({ clickCount: 3 });
  await user.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
  await user.page.keyboard.type("Respectfully,");
  await user.save();
  await user.audit("Your own wording");
  expect((await book.build("25-02-G")).read("advice-letter.md")).toContain("Respectfully,");

  await user.follow("Impact");
  await user.audit("Change in yearly revenue");
  const overflowing = () =>
    [...document.querySelectorAll(".card")].filter((card) => card.scrollWidth > card.clientWidth).length;
  expect(await user.page.evaluate(overflowing)).toBe(0);

  await user.follow("Rates");
  await user.cell("Schedule 101, Basic Charge").click();
  await user.press("All its settings…");
  for (const group of ["Charges", "Basic", "When"])
    await user.page.locator("summary", { hasText: new RegExp(`^${group} `) }).click();
  await user.fill({ "New entry of When": "city" });
  await user.press("Add to When");
  await user.fill({ City: "Glendale" });
  await user.audit("Lead days");
  await user.answer("Save");
  expect(book.read(`${DRAFT}/schedules/101.yaml`)).toMatch(/basic:\s+when:\s+city:\s+- Glendale/);
  await user.follow("Settings");
  await user.audit("Logo and further settings");
  await user.press("Symbols, notice and page…");
  await user.page.locator("summary", { hasText: /^Notice / }).click();
  await user.audit("Short notice citation");
  await user.answer("Save", { Days: "45" });
  expect(book.read("templates/profile.yaml")).toBe("notice:\n  days: 45\n");
});

test("the redline goes to counsel, and each change that comes back is accepted or rejected", async () => {
  const user = await editing(draft(), "tab=sheets&sheet=101");
  await user.press("Counsel's changes…");
  await user.audit("Send the sheets out");
  const sent = await user.download("Download the redline in Word");
  const back = withTrackedChanges(sent, ["one meter", "a single meter"], ["$25.00", "$30.00"]);
  await user.upload("Choose the file that came back…", "counsel.docx", back);
  await user.audit("2 changes in the file");
  await user.page.locator(".revised li", { hasText: "$30.00" }).getByRole("button", { name: "Reject" }).click();
  await user.answer("Make 1 change");
  await user.sees(/a single meter.*\$25\.00/, ".ProseMirror");
});
