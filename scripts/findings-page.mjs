// Writes docs/findings.md from the code tables and the shipped profiles. Run: node scripts/findings-page.mjs
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { parse } from "yaml";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Node 20 cannot import TypeScript by itself. */
function codeGroups() {
  const entryPoints = [join(ROOT, "src/core/codes/index.ts")];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: "cjs", write: false }).outputFiles;
  const module = {};
  new Function("module", text)(module);
  return module.exports.CODE_GROUPS;
}

function profileIn(folder) {
  return parse(readFileSync(join(ROOT, "templates", folder, "profile.yaml"), "utf8"));
}

function sourceOf({ citation, unconfirmed, from }) {
  return `${unconfirmed ? "unconfirmed" : citation}${from ? `, from ${from}` : ""}`;
}

/** Where a rule holds and on whose authority. What is unconfirmed is not cited. */
function authorityFor(code, common, states) {
  const ruleIn = (profile) => (code === "short-notice" ? profile.notice : profile.rules?.[code]);
  const cited = states.flatMap((profile) => (ruleIn(profile) ? [`${profile.name}: ${sourceOf(ruleIn(profile))}`] : []));
  const everywhere = ruleIn(common);
  if (everywhere?.unconfirmed) return "Unconfirmed.";
  return cited.length === 0 ? "" : `${everywhere ? "Every state. " : ""}${cited.join(". ")}.`;
}

const INTRODUCTION = `# Findings

<!-- Written by scripts/findings-page.mjs. Change the code tables in src/core/codes or the profiles, not this page. -->

Every fault has one of these codes, and a code is never renamed. An error stops a build, a warning can be accepted with a
reason, and a note asks for nothing. [Checks](checks.md) shows how to run the check and accept a warning.

A code that names states under Rule is reported only there, unless it says every state. The citations are those of the
shipped profiles, read in stored copies of the rules, some of them a few years old. What is marked unconfirmed was not
read in the rule itself, and is never an error.`;

export function findingsPage() {
  const folders = readdirSync(join(ROOT, "templates")).filter((name) => name !== "common" && !name.includes("."));
  const [common, states] = [profileIn("common"), folders.sort().map(profileIn)];
  const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  const sections = Object.entries(codeGroups()).flatMap(([title, codes]) => {
    const rows = Object.entries(codes).map(([code, [severity, meaning]]) => [
      `\`${code}\``,
      severity,
      meaning,
      authorityFor(code, common, states),
    ]);
    const width = rows.some((cells) => cells[3]) ? 4 : 3;
    const table = [["Code", "Severity", "Meaning", "Rule"], Array(4).fill("---"), ...rows];
    return rows.length > 0 ? [`## ${title}\n\n${table.map((cells) => row(cells.slice(0, width))).join("\n")}`] : [];
  });
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(join(ROOT, "docs/findings.md"), findingsPage());
