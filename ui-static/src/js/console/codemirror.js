// CodeMirror 5 predates modules: it makes itself a global, to which its mode is then added.

import "codemirror";
import "codemirror/mode/cypher";

/** @type {typeof import("codemirror")} */
export const CodeMirror = Reflect.get(window, "CodeMirror");
