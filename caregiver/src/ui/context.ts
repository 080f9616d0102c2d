import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Phone } from "../browser/phone";
import type { Wording } from "../wording/en";

interface Surroundings {
  phone: Phone;
  words: Wording;
}

export const PhoneContext = createContext<Surroundings | undefined>(undefined);

export function usePhone(): Surroundings {
  const surroundings = useContext(PhoneContext);
  if (!surroundings) throw new Error("A screen is drawn outside PhoneContext.");
  return surroundings;
}
