// What a router does for the deferred parts of the page that it shows.

import { effect, signal } from "@preact/signals";
import { hasWindow } from "../../base/history/has-window.js";
import { carryParts } from "../../core/data/carry-parts.js";
import { type Part, partsIn, signOutOf } from "../../core/data/parts.js";
import { dropReasonAt, isSameKey } from "../../core/data/result.js";
import { relate, SAME_PATH } from "../../core/load/relate.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { levelsInSight } from "../../core/navigate/navigator.js";
import { redirectFromPage } from "../../core/pipeline/follow-redirect.js";
import * as ORDER from "../order.js";

/** How many parts have failed with `signedOut`. Until one has, no page is searched for that. */
const refusedParts = /* @__PURE__ */ signal(0);
const followed = /* @__PURE__ */ new WeakSet<Part>();

export function reportSettled(part: Part): void {
  if (hasWindow() && signOutOf(part)) refusedParts.value++;
}

export function attachParts(navigator: Navigator): void {
  const { screen } = navigator;
  const isBlocked = (): boolean => navigator.hooks.some((hooks) => hooks.blocks?.());

  function onCommit(page: ShownPage, previous: ShownPage): void {
    const [pages, earlier] = [page, previous].map((top) =>
      top.beneath ? [top.beneath, top] : [top],
    );
    for (const after of pages ?? []) for (const before of earlier ?? []) carry(after, before, page);
  }

  function carry(page: ShownPage, previous: ShownPage, { navigation }: ShownPage): void {
    for (const [depth, { live, loader }] of page.levels.entries()) {
      const before = previous.levels[depth];
      const old = before?.live === live && before.loader;
      if (!old || !loader || old === loader || !isSameKey(old.key, loader.key)) continue;
      // A write may have changed the user, so old values are kept only to protect unsaved input.
      const isProtected = (): boolean =>
        relate(page.match, previous.match) >= SAME_PATH && isBlocked();
      const reason = dropReasonAt(previous.levels, depth);
      const stays = reason === "write" || navigation?.isEcho ? isProtected() : reason !== "user";
      if (stays) carryParts(before.loaderData, loader.answer, isBlocked);
    }
  }

  function followSignOuts(): void {
    const { navigation } = screen.page.peek();
    for (const { loader, loaderData } of levelsInSight(navigator)) {
      for (const part of partsIn(loaderData)) {
        const redirect = signOutOf(part);
        if (!redirect || followed.has(part)) continue;
        followed.add(part);
        // The sign-out was handled already, or this is the page that it redirected to.
        if (loader?.dropped === "user" || navigation?.signedOut) continue;
        redirectFromPage(navigator, redirect, true, navigation?.isEcho).catch(console.error);
      }
    }
  }

  // A part may fail before its data is shown, so each new page is looked at too.
  const onDispose = effect(() => {
    if (refusedParts.value && navigator.screens.map(({ page }) => page.value))
      queueMicrotask(followSignOuts);
  });
  navigator.use(ORDER.defer, { onCommit, onDispose });
}
