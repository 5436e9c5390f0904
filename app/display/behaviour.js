// Streamlit runs this again whenever it draws the page afresh.
if (!window.mecIsSetUp) {
  window.mecIsSetUp = true;

  // A plain click on one of our links changes the URL, and Streamlit follows as it follows Back.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-scroll]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (link.href !== location.href) history.pushState({}, "", link.href);
    dispatchEvent(new PopStateEvent("popstate"));
    if (link.dataset.scroll === "top") document.querySelector(".stMain").scrollTo(0, 0);
  });

  // A table that scrolled sideways would show part of a number, so one that is too wide is stacked.
  const widths = new WeakMap();
  const fit = (frame) => {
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
  new MutationObserver(watchFrames).observe(document.body, { childList: true, subtree: true });
  watchFrames();
}
