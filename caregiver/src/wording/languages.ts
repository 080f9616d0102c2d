import { en, type Wording } from "./en";
import { es } from "./es";

export const languages = new Map<string, Wording>([
  ["en", en],
  ["es", es],
]);

export interface Language {
  code: string;
  /** With its region, for dates. */
  locale: string;
  words: Wording;
}

/** The caregiver's choice, or else the first of the phone's locales that the page speaks. */
export function chooseLanguage(chosen: string | null, phoneLocales: readonly string[]): Language {
  const codeOf = (locale: string) => locale.replace(/-.*/, "");
  const code = [chosen ?? "", ...phoneLocales.map(codeOf)].find((wish) => languages.has(wish)) ?? "en";
  return {
    code,
    locale: phoneLocales.find((locale) => codeOf(locale) === code) ?? code,
    words: languages.get(code) ?? en,
  };
}
