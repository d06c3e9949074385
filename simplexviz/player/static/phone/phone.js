/** @import {Palette, RoomNews} from "../payloads.js" */
import { adoptPalette } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { lastingMemory } from "../host/memory.js";
import { readCode, spacedCode } from "../host/room-code.js";
import { newToken } from "../host/token.js";
import { Ballot } from "./ballot.js";
import { followRoom } from "./connection.js";
import { PhoneQuestion } from "./phone-question.js";

const WITHOUT_QUESTION = {
  waiting: ["You are in.", "The next question will appear here."],
  closed: ["The room is closed.", "Thank you for taking part."],
};

/** It reloads the page with the code in its address. @param {string} typed @param {HTMLElement} complaint */
function codeForm(typed, complaint) {
  const spelling = { autocomplete: "off", autocapitalize: "characters", autocorrect: "off", spellcheck: "false" };
  const field = el("input", { type: "text", name: "room", value: typed, required: "", ...spelling });
  const label = el("label", {}, "The code on the screen", field);
  return el("form", { class: "sv-phone-form" }, label, complaint, el("button", { class: "sv-primary" }, "Join"));
}

/** Follows a room, and shows whatever its teacher shows. @param {HTMLElement} body @param {HTMLElement} heading @param {string} routes @param {string} typed */
function join(body, heading, routes, typed) {
  const code = readCode(typed);
  if (!lastingMemory.get("member")) lastingMemory.set("member", newToken());
  const member = lastingMemory.get("member");
  const url = (/** @type {string} */ route) => `${routes}/${route}?${new URLSearchParams({ room: code })}`;
  const trouble = el("p", { class: "sv-warning", role: "alert" });
  const form = codeForm(typed, trouble);
  /** @type {{news?: RoomNews, question?: PhoneQuestion}} */
  const now = {};
  const ballot = new Ballot(url("room-vote"), member, () => now.news && now.question?.show(now.news));

  /** @param {RoomNews} news */
  function show(news) {
    const isNew = news.poll !== now.news?.poll;
    now.news = news;
    trouble.remove();
    heading.textContent = `Room ${spacedCode(code)}${news.round > 1 ? " · asked again" : ""}`;
    ballot.follow(news);
    if (news.phase === "waiting" || news.phase === "closed") {
      const [bold, rest] = WITHOUT_QUESTION[news.phase];
      now.question = undefined;
      body.replaceChildren(
        el("div", { class: "sv-phone-waiting", role: "status" }, el("h2", {}, bold), el("p", {}, rest)),
      );
    } else if (isNew && news.shown) {
      now.question = new PhoneQuestion(news.shown, ballot);
      body.replaceChildren(now.question.element);
      scrollTo(0, 0);
      now.question.view.prompt.focus({ preventScroll: true });
    }
    now.question?.show(news);
  }

  /** Once in the room, the question stays and can be answered. Before that, the code may need mending. @param {string} why */
  function showTrouble(why) {
    const words = now.news ? "Not connected. Trying again…" : why;
    if (trouble.textContent !== words) trouble.textContent = words;
    if (now.news && !trouble.isConnected) body.after(trouble);
    if (!now.news && !form.isConnected) body.replaceChildren(form);
  }

  body.replaceChildren(el("p", { role: "status" }, "Joining…"));
  followRoom(`${url("room-stream")}&member=${member}`, {
    news: show,
    refusal: ({ message }) => showTrouble(message),
    lost: () => showTrouble("The server does not answer. Trying again…"),
  });
}

/** @param {string} routes Where ours are, beside this page @param {Palette} palette */
export function start(routes, palette) {
  const [heading, body] = [el("h1", {}, "Join the class"), box("sv-phone-body")];
  const root = el("main", { class: "sv sv-phone" }, heading, body);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const adoptTheme = () => adoptPalette(palette, dark.matches, document.documentElement);
  dark.addEventListener("change", adoptTheme);
  adoptTheme();
  document.body.append(root);
  const typed = new URLSearchParams(location.search).get("room")?.trim() ?? "";
  if (typed) join(body, heading, routes, typed);
  else body.append(codeForm("", el("p")));
}
