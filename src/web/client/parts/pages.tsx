import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Box, type FigureBox, LETTER } from "../../../document/ink.ts";
import type { Drawing } from "../../drawing.ts";

function shade(gray = 0): string {
  const level = Math.round(gray * 255);
  return `rgb(${level} ${level} ${level})`;
}

function clipped(clip: Box | undefined, content: VNode): VNode {
  if (!clip) return content;
  const [x, y, width, height] = [clip[0], clip[1], clip[2] - clip[0], clip[3] - clip[1]];
  return (
    <svg role="presentation" x={x} y={y} width={width} height={height} viewBox={`${x} ${y} ${width} ${height}`}>
      {content}
    </svg>
  );
}

function drawn(ink: Drawing["ink"][number]): VNode {
  const { x, y } = ink;
  if (ink.kind === "fill") return <rect x={x} y={y} width={ink.dx} height={ink.dy} fill={shade(ink.gray)} />;
  if (ink.kind === "stroke") {
    const line = { "stroke-width": ink.width, "stroke-dasharray": ink.dashed ? "4 3" : undefined };
    return <line x1={x} y1={y} x2={x + ink.dx} y2={y + ink.dy} stroke={shade(ink.gray)} {...line} />;
  }
  if (ink.kind === "picture")
    return clipped(
      ink.clip,
      <image x={x} y={y} width={ink.dx} height={ink.dy} href={ink.url} preserveAspectRatio="none" />,
    );
  if (ink.kind === "path") {
    const pen = {
      "stroke-width": ink.width,
      "stroke-dasharray": ink.dashed ? "3 2" : undefined,
      "fill-rule": ink.evenOdd ? ("evenodd" as const) : undefined,
    };
    const path = (
      <path d={ink.path} transform={`translate(${x} ${y})`} fill={ink.fill ?? "none"} stroke={ink.stroke} {...pen} />
    );
    return clipped(ink.clip, path);
  }
  const stretched = ink.stretch ? `matrix(${ink.stretch} 0 0 1 ${x * (1 - ink.stretch)} 0)` : undefined;
  const turn = ink.angle ? `rotate(${-ink.angle} ${x} ${y})` : stretched;
  return (
    <text
      x={x}
      y={y}
      class={ink.face.replaceAll("-", " ")}
      font-size={ink.size}
      fill={ink.color ?? shade(ink.gray)}
      transform={turn}
    >
      {ink.text}
    </text>
  );
}

function Spot({ box, onPress }: { box: FigureBox; onPress(box: FigureBox): void }): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onPress(box);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing has no button element
    <rect
      class="spot"
      role="button"
      tabindex={0}
      aria-label={`Figure ${box.text}`}
      x={box.x - 1}
      y={box.y}
      width={box.dx + 2}
      height={box.dy}
      rx={2}
      onClick={() => onPress(box)}
      onKeyDown={onKeyDown}
    />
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
  /** Makes each named figure a button. */
  onFigure?(box: FigureBox): void;
  /** Shown when there is no page. */
  children?: ComponentChildren;
}

function textsIn(pages: readonly Drawing[]): string[] {
  return pages.flatMap(({ ink }) => ink.flatMap((each) => (each.kind === "text" ? [each.text] : [])));
}

/** Pages drawn from the same ink as the PDF. */
export function Pages({ label, pages, stale, follow, onFigure, children }: PagesProps): VNode {
  const [element, last] = [useRef<HTMLDivElement>(null), useRef(pages)];
  const press = useRef(onFigure);
  press.current = onFigure;
  useLayoutEffect(() => {
    const before = textsIn(last.current);
    const changed = follow ? textsIn(pages).findIndex((text, at) => text !== before[at]) : -1;
    element.current?.querySelectorAll("text")[changed]?.scrollIntoView({ block: "nearest" });
    last.current = pages;
  }, [pages]);
  const sheets = useMemo(
    () =>
      pages.map(({ ink, found, figures, paper = LETTER }, at) => (
        <svg
          key={at}
          class="page"
          role="document"
          aria-label={`Page ${at + 1}`}
          viewBox={`0 0 ${paper.width} ${paper.height}`}
        >
          {found.map(({ x, y, dx, dy }) => (
            <rect key={`${x} ${y} ${dx}`} class="found" x={x} y={y} width={dx} height={dy} />
          ))}
          {ink.map(drawn)}
          {onFigure &&
            figures?.map((box) => (
              <Spot key={`${box.x} ${box.y}`} box={box} onPress={(pressed) => press.current?.(pressed)} />
            ))}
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
