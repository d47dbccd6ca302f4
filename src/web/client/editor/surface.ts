/** What the text is typed in: the page-like editor, or the markup. */
export interface Surface {
  text(): string;
  /** Changes only what differs, so that the cursor stays where it is. Undo brings the old text back. */
  replace(text: string): void;
  goToLine(line: number): void;
  destroy(): void;
}
