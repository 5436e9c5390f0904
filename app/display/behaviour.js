// Streamlit runs this again whenever it draws the page afresh.
if (!window.mecIsSetUp) {
  window.mecIsSetUp = true;

  const main = () => document.querySelector(".stMain");

  // A plain click on one of our links changes the URL, and Streamlit follows as it follows Back.
  // A heading stays out of the URL, where it would keep Streamlit from running the page again.
  const follow = (target, scroll) => {
    const [url, heading] = target.split("#");
    if (url !== location.href) history.pushState({}, "", url);
    dispatchEvent(new PopStateEvent("popstate"));
    if (heading) document.getElementById(heading)?.scrollIntoView();
    else if (scroll === "top") main().scrollTo(0, 0);
  };
  const wantsNewTab = (event) => event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-scroll]");
    if (!link || wantsNewTab(event)) return;
    event.preventDefault();
    follow(link.href, link.dataset.scroll);
  });

  // Back returns to the place of the last click on that page, with the same folds open. The page is
  // drawn piece by piece, so the view is held until the visitor does something.
  const views = new Map();
  let held;
  const foldTitles = (which) => [...document.querySelectorAll(`.stExpander ${which} > summary p`)];
  const noteView = () => {
    const folds = new Set(foldTitles("[open]").map((title) => title.textContent));
    views.set(location.href, { place: main()?.scrollTop, folds });
  };
  const holdView = () => {
    if (!held) return;
    for (const title of foldTitles(":not([open])")) {
      if (held.folds.delete(title.textContent)) title.click();
    }
    main()?.scrollTo(0, held.place);
  };
  addEventListener("click", () => held || noteView(), { capture: true });
  addEventListener("popstate", ({ isTrusted }) => {
    held = isTrusted && structuredClone(views.get(location.href));
  });
  for (const action of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(action, () => (held = undefined), { capture: true });
  }

  // The menu's links are followed as ours are. Streamlit would keep the parameters of a page that is
  // open, and change the path only after address.restate. On a phone it also leaves the menu open.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-testid$=NavLink]");
    if (!link || wantsNewTab(event)) return;
    follow(link.origin + link.pathname, "top");
    document.querySelector("[data-testid=stSidebarCollapseButton] button")?.click();
  });

  // The second half of a double click would edit the graph that the first half made.
  const ignoreRepeat = (event) => {
    if (event.detail > 1 && event.target.closest("[class*='st-key-edit-']")) event.stopPropagation();
  };
  document.addEventListener("click", ignoreRepeat, { capture: true });

  // Streamlit forgets a form that was not sent. So a draft is put back in a new box for the query
  // that it began from, which is the box's placeholder, or in one whose URL has no query.
  let draft, queryBox;
  document.addEventListener("input", ({ target }) => {
    if (target !== queryBox) return;
    const isUnsent = target.toggleAttribute("data-unsent", target.value !== target.placeholder);
    draft = isUnsent && { from: target.placeholder, text: target.value };
  });
  const restoreDraft = () => {
    const box = document.querySelector(".st-key-query textarea");
    if (!box || box === queryBox) return;
    queryBox = box;
    if (draft?.text === box.placeholder) draft = undefined; // It has been run.
    if (!draft || (location.search && draft.from !== box.placeholder)) return;
    box.setRangeText(draft.text, 0, box.value.length); // React ignores what is put in `value`.
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };

  // A chart's marks are links too. Vega, which keeps each mark's href in __data__, would load the
  // whole app again, so the click is caught before it gets there.
  const followMark = (event) => {
    const href = event.target.closest(".stVegaLiteChart") && event.target.__data__?.href;
    if (!href) return;
    event.stopPropagation();
    document.getElementById("vg-tooltip-element")?.classList.remove("visible");
    const url = new URL(href, location.href);
    if (wantsNewTab(event)) open(url);
    else follow(url.href, "top");
  };
  document.addEventListener("click", followMark, { capture: true });

  // Part of a number must not pass for the whole. So a table that is too wide is stacked, or if it
  // pans, it fades out at each edge where there is more.
  const markCutEdges = (frame) => {
    const hidden = frame.scrollWidth - frame.clientWidth;
    frame.classList.toggle("more-left", frame.scrollLeft > 1);
    frame.classList.toggle("more-right", frame.scrollLeft < hidden - 1);
  };
  const onScroll = ({ target }) => target.matches?.(".frame.pans") && markCutEdges(target);
  document.addEventListener("scroll", onScroll, { capture: true });
  const widths = new WeakMap();
  const fit = (frame) => {
    if (frame.matches(".pans")) return markCutEdges(frame);
    if (widths.get(frame) === frame.offsetWidth) return;
    widths.set(frame, frame.offsetWidth);
    frame.classList.remove("stacked");
    frame.classList.toggle("stacked", frame.scrollWidth > frame.clientWidth);
  };
  const resizes = new ResizeObserver((changes) =>
    requestAnimationFrame(() => changes.forEach((change) => fit(change.target))),
  );
  const frames = new Set();
  const watchFrames = () => {
    for (const frame of frames) {
      if (frame.isConnected) continue;
      frames.delete(frame);
      resizes.unobserve(frame);
    }
    for (const frame of document.querySelectorAll(".mec .frame")) {
      if (frames.has(frame)) continue;
      frames.add(frame);
      resizes.observe(frame);
      fit(frame);
    }
  };
  for (const react of [watchFrames, holdView, restoreDraft]) {
    new MutationObserver(react).observe(document.body, { childList: true, subtree: true });
  }
  watchFrames();
}
