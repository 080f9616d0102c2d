const keepMilliseconds = 60_000;

export function saveFile(name: string, type: string, contents: BlobPart): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keepMilliseconds);
}
