const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, "0");

/** As a stopwatch shows it: `4:07`, or `1:04:07`. */
export function stopwatch(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  return `${start}:${twoDigits(seconds % 60)}`;
}

export function duration(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export const dateAndTime = (unixSeconds: number, locale: string): string =>
  new Date(1000 * unixSeconds).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
