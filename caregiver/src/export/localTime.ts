const twoDigits = (value: number) => String(value).padStart(2, "0");

/** The phone's wall-clock time, each part as zero-padded text. */
export function localParts(unixSeconds: number) {
  const date = new Date(1000 * unixSeconds);
  return {
    year: String(date.getFullYear()),
    month: twoDigits(date.getMonth() + 1),
    day: twoDigits(date.getDate()),
    hour: twoDigits(date.getHours()),
    minute: twoDigits(date.getMinutes()),
    second: twoDigits(date.getSeconds()),
  };
}

/** As `2031-03-09 02:41:07`, which spreadsheets and SzCORE both read. */
export function localStamp(unixSeconds: number): string {
  const { year, month, day, hour, minute, second } = localParts(unixSeconds);
  return `${year}-${month}-${day} ${hour}:${minute}:${second}`;
}

export const fileStamp = (unixSeconds: number): string => localStamp(unixSeconds).replace(" ", "-").replaceAll(":", "");
