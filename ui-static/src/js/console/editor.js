// The Cypher editor. Its library is large, and is loaded only when the console is opened.

import { h } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { failure } from "../widgets.js";

/** @param {{ value: string, onChange: (value: string) => void }} props */
export function Editor({ value, onChange }) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  const changed = useRef(onChange);
  changed.current = onChange;
  const [editor, setEditor] = useState(
    /** @type {import("codemirror").Editor | null} */ (null),
  );
  const [error, setError] = useState("");

  useEffect(() => {
    import("./codemirror.js").then(
      ({ CodeMirror }) => {
        if (container.current) {
          const made = CodeMirror(container.current, {
            mode: "cypher",
            theme: "sendwatch",
            lineNumbers: true,
            lineWrapping: true,
            autofocus: true,
            screenReaderLabel: "Cypher",
            // Tab moves on to the next control, so that the keyboard is not trapped.
            extraKeys: { Tab: false, "Shift-Tab": false },
          });
          made.on("change", (_, change) => {
            if (change.origin !== "setValue") {
              changed.current(made.getValue());
            }
          });
          setEditor(made);
        }
      },
      () => setError("The editor could not be loaded. Reload the page."),
    );
  }, []);

  // Not a later effect, which could put an older value over what has been typed since.
  useLayoutEffect(() => {
    if (editor && editor.getValue() !== value) {
      editor.setValue(value);
    }
  }, [editor, value]);

  return failure(error) ?? h("div", { class: "editor", ref: container });
}
