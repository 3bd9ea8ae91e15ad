// What the page does in the browser: choosing words, copying, files, and remembering preferences.
window.watermark = (() => {
  const SETTLE_MS = 300;
  let reportSettings;
  let settling;

  const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

  // Storage throws in a frame whose cookies are blocked; the preference then lasts for this visit only.
  function remembered(name, value) {
    try {
      if (value) localStorage.setItem(`watermark.${name}`, value);
      return localStorage.getItem(`watermark.${name}`);
    } catch {
      return null;
    }
  }

  // The clipboard API exists only on HTTPS and localhost, and a classroom server is often neither.
  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", fill);
      const copied = document.execCommand("copy");
      document.removeEventListener("copy", fill);
      return copied;
    }
  }

  function confirmOn(button) {
    button.classList.add("done");
    setTimeout(() => button.classList.remove("done"), 1500);
  }

  function download(name, base64) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytesOf(base64)], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function upload(input, trigger) {
    const [file] = input.files;
    if (!file) return;
    const reader = new FileReader();
    reader.onloadend = () => {
      // An unreadable file is sent as something that is not Base64, which the server reports.
      const content = reader.error ? "!" : (reader.result.split(",")[1] ?? "");
      trigger("upload", { name: file.name, content });
      input.value = "";
    };
    // One byte past the limit is enough for the server to refuse it.
    reader.readAsDataURL(file.slice(0, Number(input.dataset.limit) + 1));
  }

  const inSameTab = (element, selector) => element.closest("[role=tabpanel]").querySelector(selector);
  const wordsOf = (pane) => [...pane.getElementsByTagName("i")];

  function highlight(view, style, word) {
    view.querySelectorAll(`.${style}`).forEach((other) => other.classList.remove(style));
    if (!word) return;
    const pair = word.dataset.swap ? view.querySelectorAll(`.panes [data-swap="${word.dataset.swap}"]`) : [word];
    pair.forEach((each) => each.classList.add(style));
  }

  // The words of a result: one tab stop for each text, and the arrow keys within it.
  function attachWords(view, trigger, watch) {
    let selected = null;
    let asking;

    function select(pane, index, delay = 0) {
      const word = wordsOf(pane)[index];
      if (!word) return;
      selected = { side: pane.dataset.side, index };
      highlight(view, "selected", word);
      word.scrollIntoView({ block: "nearest" });
      inSameTab(view, ".view.inspector").dataset.reveal = delay ? "" : "yes";
      clearTimeout(asking);
      asking = setTimeout(() => trigger("select", selected), delay);
    }

    function targetOf(event, words, current) {
      const notable = (word) => word.matches("[data-swap], .b0, .b1");
      return {
        ArrowRight: () => current + 1,
        ArrowLeft: () => current - 1,
        ArrowDown: () => words.findIndex((word, index) => index > current && notable(word)),
        ArrowUp: () => words.findLastIndex((word, index) => index < current && notable(word)),
        Home: () => 0,
        End: () => words.length - 1,
        Enter: () => Math.max(current, 0),
      }[event.key]?.();
    }

    view.addEventListener("click", (event) => {
      const pane = event.target.closest(".inspectable .words");
      if (pane && event.target.matches("i")) select(pane, wordsOf(pane).indexOf(event.target));
    });
    view.addEventListener("keydown", (event) => {
      const pane = event.target.closest(".inspectable .words");
      if (!pane || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const target = targetOf(event, wordsOf(pane), selected?.side === pane.dataset.side ? selected.index : -1);
      if (target === undefined) return;
      event.preventDefault();
      select(pane, target, event.key === "Enter" ? 0 : 120);
    });
    view.addEventListener("mouseover", (event) => highlight(view, "paired", event.target.closest("[data-swap]")));
    view.addEventListener("reveal", ({ detail: index }) => select([...view.querySelectorAll(".pane .words")].at(-1), index));
    watch("value", () => {
      const inspector = inSameTab(view, ".view.inspector");
      // The inspector is redrawn in the same update; it shows a hint once the server has dropped the selection.
      requestAnimationFrame(() => {
        if (inspector?.querySelector(".hint") && !inspector.dataset.reveal) selected = null;
        const pane = selected && view.querySelector(`.words[data-side="${selected.side}"]`);
        highlight(view, "selected", pane && wordsOf(pane)[selected.index]);
      });
    });
  }

  function attachInspector(view, watch) {
    watch("value", () => {
      if (view.dataset.reveal) view.querySelector(".halves")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
      view.dataset.reveal = "";
    });
  }

  async function act(button, trigger) {
    const { action, ...details } = button.dataset;
    if (action === "copy") {
      const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesOf(details.content));
      if (await copy(text)) confirmOn(button);
    } else if (action === "download") {
      download(details.name, details.content);
    } else if (action === "reveal") {
      const result = inSameTab(button, ".view.result");
      result.dispatchEvent(new CustomEvent("reveal", { detail: Number(details.index) }));
    } else {
      trigger(action, details);
      // On a phone, an example's progress and result would otherwise start out of sight.
      if (details.example) inSameTab(button, ".actions").scrollIntoView({ block: "nearest", behavior: "smooth" });
    }
  }

  return {
    attach(view, trigger, watch) {
      view.classList.add("view");
      view.addEventListener("click", (event) => {
        const button = event.target.closest("button[data-action]");
        if (button) act(button, trigger);
      });
      view.addEventListener("change", (event) => event.target.type === "file" && upload(event.target, trigger));
      if (view.closest(".result")) attachWords(view, trigger, watch);
      if (view.closest(".inspector")) attachInspector(view, watch);
      if (view.closest("#settings-relay")) reportSettings = () => trigger("submit");
    },
    settingsChanged() {
      clearTimeout(settling);
      settling = setTimeout(() => reportSettings(), SETTLE_MS);
    },
    cut: (values, length) => values.map((value) => (typeof value === "string" ? value.slice(0, length) : value)),
    randomKey: () =>
      [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join(""),
    async copyKey(key) {
      if (key && (await copy(key))) confirmOn(document.getElementById("copy-key"));
    },
    revealPlot(id) {
      const plot = document.getElementById(id);
      if (plot && !inSameTab(plot, ".notice")) plot.scrollIntoView({ block: "nearest", behavior: "smooth" });
    },
    toggleTheme() {
      remembered("theme", document.body.classList.toggle("dark") ? "dark" : "light");
    },
    restorePreferences() {
      const theme = remembered("theme");
      if (theme) document.body.classList.toggle("dark", theme === "dark");
      const locale = remembered("locale") ?? navigator.language;
      return locale.startsWith("zh") ? "zh" : "en";
    },
    rememberLocale(locale) {
      remembered("locale", locale);
      document.documentElement.lang = locale === "zh" ? "zh-Hans" : "en";
    },
  };
})();
