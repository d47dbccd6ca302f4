import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { LIMITS } from "../../../core/limits.ts";
import { Failed, type Upload, uploadOf } from "../state/api.ts";
import { showFailure } from "./button.tsx";

interface UploadProps {
  accept: string;
  multiple?: boolean;
  look?: "primary" | "small";
  onFiles(files: Upload[]): unknown;
  children: ComponentChildren;
}

export function UploadButton({ accept, multiple, look, onFiles, children }: UploadProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [busy, setBusy] = useState(false);
  const take = async (files: File[]): Promise<void> => {
    if (files.reduce((size, file) => size + file.size, 0) > LIMITS.fileBytes) {
      const message = `An upload may hold ${LIMITS.fileBytes / 2 ** 20} MiB`;
      throw new Failed([{ message, hint: "Send fewer files at a time, or remove pictures." }]);
    }
    if (files.length > 0) await onFiles(await Promise.all(files.map(uploadOf)));
  };
  const onChange = async ({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> => {
    setBusy(true);
    await take([...(currentTarget.files ?? [])]).catch(showFailure);
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = "";
    setBusy(false);
  };
  return (
    <>
      <button type="button" class={look} aria-busy={busy} onClick={() => busy || input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" hidden accept={accept} multiple={multiple} onChange={onChange} />
    </>
  );
}
