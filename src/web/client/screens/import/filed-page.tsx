import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Scroller } from "../../parts/pages.tsx";
import { call, queryOf } from "../../state/api.ts";

type Drawer = typeof import("../../pdf-page.ts");

const DRAWER = "/pdf-page.js";

let last: { source: string; opened: ReturnType<Drawer["openPdf"]> } | undefined;

async function open(source: string): ReturnType<Drawer["openPdf"]> {
  const [drawer, response] = await Promise.all([
    import(DRAWER) as Promise<Drawer>,
    call(`import/source?${queryOf({ source })}`),
  ]);
  return drawer.openPdf(new Uint8Array(await response.arrayBuffer()));
}

/** A page of the PDF itself, so that what import failed to read shows too. */
export function FiledPage({ source, page }: { source: string; page: number }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [state, setState] = useState<"loading" | "drawn" | "failed">("loading");
  useEffect(() => {
    let wanted = true;
    setState("loading");
    holder.current?.replaceChildren();
    if (last?.source !== source) last = { source, opened: open(source) };
    // At just twice its size, a browser shrinks it without losing thin strokes.
    last.opened
      .then((draw) => draw(page, 2 * devicePixelRatio * (holder.current?.clientWidth || 500)))
      .then(
        (canvas) => {
          if (!wanted) return;
          canvas.className = "page";
          holder.current?.replaceChildren(canvas);
          setState("drawn");
        },
        () => {
          last = undefined;
          if (wanted) setState("failed");
        },
      );
    return () => {
      wanted = false;
    };
  }, [source, page]);
  return (
    <Scroller label="The filed page" look="pages">
      {state === "loading" && <p class="loading">Loading…</p>}
      {state === "failed" && <p class="loading">This page cannot be drawn here. Download the file to read it.</p>}
      <div ref={holder} role="img" aria-label={`Page ${page} as it was filed`} />
    </Scroller>
  );
}
