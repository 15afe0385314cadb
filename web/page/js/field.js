// The "Type here" field. The browser edits it as it does any field, so every layout, dead key and input method works.
// Each edit is then typed on the simulated keyboard, whose screen replaces the text before the cursor.
/** @import { Bytes, Screen } from "./types.js" */
/** @import { Python } from "./python.js" */
import { find, make, messageOf } from "./dom.js";

const TYPING = /^(insert(Text|LineBreak|Paragraph|CompositionText|FromComposition)|deleteContentBackward)$/;
const MOVING = /^(Arrow|Page|Home|End|Escape)/;
const SHOWN_MS = 4000;
const EXAMPLE_KEY_MS = 70;

export class Field {
  #area = find("#field", HTMLTextAreaElement);
  #marks = find("#field-marks", HTMLElement);
  #news = find("#correction", HTMLElement);
  #enabled = find("#enabled", HTMLInputElement);
  #python;
  /** The text on each side of the cursor after the last edit. */
  #known = { before: "", after: "" };
  /** Whether the cursor may have moved since then. */
  #moved = true;
  #composing = false;
  /** Counts the edits, so that an answer is used only if no edit has come after it. */
  #edits = 0;
  /** @type {KeyboardEvent | undefined} the press that the next edit comes from */
  #press;
  /** @type {Map<string, string>} what each key that is down has typed, by its place on the keyboard */
  #down = new Map();
  #timer = 0;
  #examplesDone = Promise.resolve();

  /** @param {Python} python */
  constructor(python) {
    this.#python = python;
    const area = this.#area;
    area.addEventListener("keydown", (event) => {
      this.#press = event;
      this.#moved ||= MOVING.test(event.key);
    });
    area.addEventListener("keyup", (event) => this.#release(event.code, event.timeStamp));
    area.addEventListener("blur", (event) => {
      for (const code of this.#down.keys()) this.#release(code, event.timeStamp);
    });
    area.addEventListener("pointerdown", () => {
      this.#moved = true;
    });
    area.addEventListener("beforeinput", () => this.#composing || this.#followCursor());
    area.addEventListener("input", (event) => {
      if (this.#composing) this.#mark([]);
      else this.#edited(event instanceof InputEvent && TYPING.test(event.inputType), event.timeStamp);
    });
    area.addEventListener("compositionstart", () => {
      this.#followCursor();
      this.#composing = true;
    });
    area.addEventListener("compositionend", (event) => {
      this.#composing = false;
      this.#press = undefined;
      this.#edited(true, event.timeStamp);
    });
    area.addEventListener("scroll", () => this.#marks.scrollTo(0, area.scrollTop));
    this.#enabled.addEventListener("change", () => {
      this.#moved = true;
      if (!area.readOnly) this.#call(python.call("switch", this.#enabled.checked));
    });
  }

  /**
   * Put a dictionary on the simulated keyboard.
   * @param {Bytes | undefined} data
   * @param {string} language
   */
  async use(data, language) {
    this.#moved = true;
    const examples = await this.#python.call("use", data, language, this.#enabled.checked);
    this.#area.readOnly = false;
    this.#area.lang = language.replace("_", "-");
    const buttons = examples.map((typo) =>
      make("button", { type: "button", lang: this.#area.lang, onclick: () => this.#example(typo) }, typo),
    );
    const title = make("span", { className: "hint" }, "Examples:");
    find("#examples", HTMLElement).replaceChildren(...(buttons.length ? [title, ...buttons] : []));
  }

  /** An example, or a field that has been cleared, starts with a keyboard that has learnt nothing. */
  #restart() {
    this.#moved = true;
    this.#call(this.#python.call("restart"));
  }

  #split() {
    const { value, selectionStart, selectionEnd } = this.#area;
    return { before: value.slice(0, selectionStart), after: value.slice(selectionEnd) };
  }

  #isAsKnown() {
    const { before, after } = this.#split();
    const selected = this.#area.selectionStart !== this.#area.selectionEnd;
    return !selected && before === this.#known.before && after === this.#known.after;
  }

  /** Before an edit, note whether the cursor is still where the keyboard typed last. */
  #followCursor() {
    if (this.#isAsKnown()) return;
    this.#known = this.#split();
    this.#moved = true;
    this.#edits++;
  }

  /**
   * @param {boolean} byKeys is false for a paste, a drop, the browser's own undo and the like.
   * @param {number} time
   */
  #edited(byKeys, time) {
    const press = this.#press;
    const old = this.#known;
    const now = this.#split();
    const edit = ++this.#edits;
    this.#press = undefined;
    this.#known = now;
    // A key that is held repeats in the computer, where the keyboard cannot count it.
    if (!byKeys || press?.repeat || now.after !== old.after) {
      this.#moved = true;
      this.#mark([]);
      return;
    }
    if (this.#moved && !old.before && !old.after) this.#restart();
    if (this.#moved) this.#call(this.#python.call("move", old.before));
    this.#moved = false;
    const [was, is] = [[...old.before], [...now.before]];
    let same = 0;
    while (same < was.length && was[same] === is[same]) same++;
    const erased = was.length - same;
    const typed = is.slice(same).join("");
    // A phone's keyboard, or an input method, does not say which key is down.
    const held = Boolean(press?.code) && erased + is.length - same === 1;
    if (press && held) this.#down.set(press.code, typed || "BS");
    const answer = this.#python.call("edit", erased, typed, press && held ? press.timeStamp : time, held);
    this.#call(answer.then((screen) => this.#show(screen, edit)));
  }

  /**
   * @param {string} code
   * @param {number} time
   */
  #release(code, time) {
    const key = this.#down.get(code);
    this.#down.delete(code);
    this.#press = undefined;
    if (key) this.#call(this.#python.call("release", key, time));
  }

  /**
   * @param {Screen} screen
   * @param {number} edit
   */
  #show({ runs, news }, edit) {
    if (news) this.#announce(news);
    const area = this.#area;
    const { before, after } = this.#known;
    if (edit !== this.#edits || this.#composing || area.value !== before + after) return;
    const text = runs.map(([, run]) => run).join("");
    if (text !== before) {
      const stayed = this.#isAsKnown();
      let same = 0;
      while (same < text.length && text[same] === before[same]) same++;
      area.setRangeText(text.slice(same), same, before.length, stayed ? "end" : "preserve");
      this.#known = { before: text, after };
    }
    this.#mark(runs);
  }

  /** @param {Screen["runs"]} runs */
  #mark(runs) {
    const nodes = runs.map(([corrected, text]) => (corrected ? make("mark", {}, text) : text));
    this.#marks.replaceChildren(...nodes, `${this.#known.after}\n`);
    this.#marks.scrollTo(0, this.#area.scrollTop);
  }

  /** @param {string} news */
  #announce(news) {
    this.#news.textContent = news;
    clearTimeout(this.#timer);
    this.#marks.classList.add("fresh");
    this.#timer = setTimeout(() => {
      this.#news.replaceChildren();
      this.#marks.classList.remove("fresh");
    }, SHOWN_MS);
  }

  /** @param {Promise<unknown>} answer */
  #call(answer) {
    answer.catch((error) => {
      this.#moved = true;
      this.#announce(messageOf(error));
    });
  }

  /**
   * Type `typo` at the end of the field, slowly enough to watch.
   * @param {string} typo
   */
  #example(typo) {
    const area = this.#area;
    this.#examplesDone = this.#examplesDone.then(async () => {
      area.focus();
      this.#restart();
      for (const key of `${/\S$/.test(area.value) ? " " : ""}${typo} `) {
        area.setSelectionRange(area.value.length, area.value.length);
        this.#followCursor();
        area.setRangeText(key, area.value.length, area.value.length, "end");
        area.scrollTop = area.scrollHeight;
        this.#press = undefined;
        this.#edited(true, performance.now());
        await new Promise((resolve) => setTimeout(resolve, EXAMPLE_KEY_MS));
      }
    });
  }
}
