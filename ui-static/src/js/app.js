// The frame: who is logged in, and which page the URL asks for.

import { h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { AccountPage } from "./account/page.js";
import { LOGGED_OUT, call, useLiveApi } from "./api.js";
import { Evaluation } from "./evaluation.js";
import { Help } from "./keys.js";
import { Login } from "./login.js";
import { DomainPage, IpPage } from "./lookup.js";
import { Queue } from "./queue/page.js";
import { linkTo, useRoute } from "./route.js";
import { Search } from "./search.js";
import { Session } from "./session.js";
import { Outcome } from "./triage/decisions.js";
import { LabelsPage } from "./triage/labels-page.js";
import { Upload } from "./upload.js";
import { badge, remark, whenLoaded } from "./widgets.js";

/** @import { Loaded } from "./api.js" */
/** @import { Route } from "./route.js" */
/** @import { Overview } from "./types.js" */

/** @typedef {{ user: string, role: string }} Who */

const ROLES = ["viewer", "analyst", "admin"];

/** The pages in the bar, each with the least role that it is of use to. */
const PAGES = [
  { page: "", title: "Suspects", role: "viewer" },
  { page: "labels", title: "Labels", role: "viewer" },
  { page: "models", title: "Models", role: "viewer" },
  { page: "upload", title: "Add mail", role: "admin" },
];

function App() {
  // Undefined until the server has said; null when nobody is logged in.
  const [who, setWho] = useState(
    /** @type {Who | null | undefined} */ (undefined),
  );
  const ask = () =>
    call("session").then(
      (session) => setWho({ role: "admin", ...session }),
      () => setWho(null),
    );
  useEffect(() => {
    const forget = () => setWho(null);
    window.addEventListener(LOGGED_OUT, forget);
    ask();
    return () => window.removeEventListener(LOGGED_OUT, forget);
  }, []);
  if (who === undefined) {
    return null;
  }
  const logOut = () => call("logout", {}).finally(() => setWho(null));
  return who === null
    ? h(Login, { onLogin: ask })
    : h(Session.Provider, { value: who }, h(Workbench, { who, logOut }));
}

/** @param {{ who: Who, logOut: () => void }} props */
function Workbench({ who, logOut }) {
  const route = useRoute();
  /** @type {Loaded<Overview>} */
  const overview = useLiveApi("days");
  const subject = route.page
    ? (route.id ?? PAGES.find(({ page }) => page === route.page)?.title)
    : route.account;
  useEffect(() => {
    document.title = subject ? `${subject} · Sendwatch` : "Sendwatch";
    window.scrollTo(0, 0);
  }, [subject]);
  const pages = PAGES.filter(
    ({ page, role }) =>
      ROLES.indexOf(who.role) >= ROLES.indexOf(role) &&
      !(page === "upload" && overview.data?.demo),
  );
  return [
    h(
      "header",
      { class: "top row" },
      h(
        "a",
        { class: "brand", href: "#" },
        h("img", { src: "icon.svg", alt: "", width: 22 }),
        "Sendwatch",
      ),
      h(
        "nav",
        { class: "row tight", "aria-label": "Pages" },
        pages.map(({ page, title }) =>
          h(
            "a",
            {
              href: linkTo({ page }),
              "aria-current": page === (route.page ?? "") ? "page" : undefined,
            },
            title,
          ),
        ),
      ),
      overview.data?.demo && badge("Simulated mail", "caution"),
      h(Search, null),
      h(Help, null),
      h("span", { class: "muted" }, who.user),
      h("button", { onClick: logOut }, "Log out"),
    ),
    h(
      "main",
      null,
      whenLoaded(overview, (data) => page(route, data, overview.reload)),
    ),
    h(Outcome, null),
  ];
}

/**
 * @param {Route} route
 * @param {Overview} overview
 * @param {() => void} onChanged
 */
function page(route, overview, onChanged) {
  switch (route.page) {
    case "labels":
      return h(LabelsPage, { route });
    case "models":
      return h(Evaluation, null);
    case "upload":
      return h(Upload, { onIngested: onChanged });
    default:
      return pageOfDay(route, overview);
  }
}

/**
 * @param {Route} route
 * @param {Overview} overview
 */
function pageOfDay(route, overview) {
  const { days } = overview;
  const day =
    route.day ?? (days.findLast((each) => each.suspects) ?? days.at(-1))?.date;
  if (!day) {
    return remark(
      "There is no mail yet. Upload some, or run ",
      h("code", null, "sendwatch ingest --domain DOMAIN FILE"),
      ", then reload.",
    );
  }
  if (route.page === "ip" || route.page === "domain") {
    return h(route.page === "ip" ? IpPage : DomainPage, { day, days, route });
  }
  return route.account
    ? h(AccountPage, { id: route.account, day, days, route })
    : h(Queue, { day, overview, route });
}

render(h(App, null), document.body);
