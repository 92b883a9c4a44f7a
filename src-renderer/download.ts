/** Hands a file to the browser or to the desktop's save dialog. */
export function download(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, ' ').trim();
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadPicture(canvas: HTMLCanvasElement, name: string): void {
  canvas.toBlob((picture) => picture && download(picture, `${name}.png`));
}
