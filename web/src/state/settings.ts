// Web Storage may be switched off or full, so these never throw.

type Area = "localStorage" | "sessionStorage";

export function readSetting(key: string, area: Area = "localStorage"): string | null {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/** Null removes it. */
export function writeSetting(key: string, value: string | null, area: Area = "localStorage"): void {
  try {
    if (value === null) window[area].removeItem(key);
    else window[area].setItem(key, value);
  } catch {
    // It then lasts as long as the page.
  }
}
