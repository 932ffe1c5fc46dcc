// The form controls that stand for an option or for a part of what is on show. Their `data-option` or `data-shown` names it.

type Control = HTMLInputElement | HTMLSelectElement;
type Values = Record<string, string | number | boolean | undefined>;

export class Controls<T extends Values> {
  private readonly all: Control[];

  constructor(
    private readonly kind: "option" | "shown",
    onChange: (change: Partial<T>) => void,
  ) {
    this.all = [...document.querySelectorAll<Control>(`[data-${kind}]`)];
    for (const control of this.all) {
      // A search follows each key. Any other text is a question, which is asked when it is whole.
      control.addEventListener(control.type === "search" ? "input" : "change", () => {
        const value = control.type === "checkbox" ? control.checked : control.value;
        onChange({
          [this.keyOf(control)]: kind === "option" && value === "" ? undefined : value,
        } as Partial<T>);
      });
    }
  }

  private keyOf(control: Control): string {
    return control.dataset[this.kind] ?? "";
  }

  /** Sets those whose keys it has. */
  show(values: Partial<T>): void {
    for (const control of this.all.filter((own) => this.keyOf(own) in values)) {
      const value = values[this.keyOf(control)];
      if (control.type === "checkbox") control.checked = value === true;
      else if (control.value !== String(value ?? "")) control.value = String(value ?? "");
    }
  }
}

/** A list whose entries are commands. */
export function connectMenu(select: HTMLSelectElement, act: (value: string) => void): void {
  // On a closed menu, an arrow key would choose the first entry at once.
  select.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || !("showPicker" in HTMLSelectElement.prototype)) return;
    event.preventDefault();
    select.showPicker();
  };
  select.onchange = () => {
    act(select.value);
    select.value = "";
  };
}
