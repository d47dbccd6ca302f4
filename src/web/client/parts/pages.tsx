import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { PAGE_HEIGHT, PAGE_WIDTH } from "../../../document/layout/ink.ts";
import type { Drawing } from "../../drawing.ts";

function shade(gray = 0): string {
  const level = Math.round(gray * 255);
  return `rgb(${level} ${level} ${level})`;
}

function drawn(ink: Drawing["ink"][number]): VNode {
  const { x, y } = ink;
  if (ink.kind === "fill") return <rect x={x} y={y} width={ink.dx} height={ink.dy} fill={shade(ink.gray)} />;
  if (ink.kind === "stroke") {
    const line = { "stroke-width": ink.width, "stroke-dasharray": ink.dashed ? "4 3" : undefined };
    return <line x1={x} y1={y} x2={x + ink.dx} y2={y + ink.dy} stroke={shade(ink.gray)} {...line} />;
  }
  const turn = ink.angle ? `rotate(${-ink.angle} ${x} ${y})` : undefined;
  return (
    <text x={x} y={y} class={ink.face} font-size={ink.size} fill={shade(ink.gray)} transform={turn}>
      {ink.text}
    </text>
  );
}

/** A part of the screen that scrolls. It takes the focus, so that the keyboard can scroll it. */
export function Scroller(props: { label: string; look: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above
    <section class={`scroller ${props.look}`} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}

interface PagesProps {
  label: string;
  pages: readonly Drawing[];
  stale?: boolean;
  /** Keeps the first words that have changed in view. */
  follow?: boolean;
  /** Shown when there is no page. */
  children?: ComponentChildren;
}

function textsIn(pages: readonly Drawing[]): string[] {
  return pages.flatMap(({ ink }) => ink.flatMap((each) => (each.kind === "text" ? [each.text] : [])));
}

/** Pages drawn from the same ink as the PDF. */
export function Pages({ label, pages, stale, follow, children }: PagesProps): VNode {
  const [element, last] = [useRef<HTMLDivElement>(null), useRef(pages)];
  useLayoutEffect(() => {
    const before = textsIn(last.current);
    const changed = follow ? textsIn(pages).findIndex((text, at) => text !== before[at]) : -1;
    element.current?.querySelectorAll("text")[changed]?.scrollIntoView({ block: "nearest" });
    last.current = pages;
  }, [pages]);
  const sheets = useMemo(
    () =>
      pages.map(({ ink, found }, at) => (
        <svg
          key={at}
          class="page"
          role="document"
          aria-label={`Page ${at + 1}`}
          viewBox={`0 0 ${PAGE_WIDTH} ${PAGE_HEIGHT}`}
        >
          {found.map(({ x, y, dx, dy }) => (
            <rect key={`${x} ${y} ${dx}`} class="found" x={x} y={y} width={dx} height={dy} />
          ))}
          {ink.map(drawn)}
        </svg>
      )),
    [pages],
  );
  return (
    <Scroller label={label} look="pages">
      <div ref={element} class={stale ? "stale" : undefined}>
        {pages.length > 0 ? sheets : <p class="loading">{children}</p>}
      </div>
    </Scroller>
  );
}
