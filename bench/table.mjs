// The rows of the tables in docs/speed.md.
export const shown = ({ seconds, mebibytes }) =>
  `${seconds.toFixed(2)} s${mebibytes ? `, ${mebibytes.toFixed(0)} MiB` : ""}`;
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
export const judged = (value, target, unit = "") => [
  `${value.toFixed(2)}${unit}`,
  `${target}${unit}`,
  value <= target ? "met" : "**missed**",
];
export const against = (name, own, peerName, peer, target) =>
  row(name, shown(own), `${peerName}: ${shown(peer)}`, ...judged(own.seconds / peer.seconds, target));

export function heading() {
  row("Work", "Tariffwright", "Against", "Ratio or margin", "Target", "Result");
  row("---", "---", "---", "--:", "--:", "---");
}
