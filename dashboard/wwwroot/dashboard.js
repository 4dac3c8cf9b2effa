{
  const download = (name, blob) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  const asPng = async (svg) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.convertToBlob();
  };

  // A figure follows its card, which grows with its neighbour as well as with the window.
  const sizes = new ResizeObserver((entries) => {
    for (const { target: plot, contentRect: size } of entries) {
      if (!plot.isConnected) {
        sizes.unobserve(plot);
        Plotly.purge(plot);
        continue;
      }
      // A figure that is being replaced has no layout.
      const drawn = plot._fullLayout;
      if (drawn && Math.abs(size.width - drawn.width) + Math.abs(size.height - drawn.height) > 2) Plotly.Plots.resize(plot);
    }
  });

  window.gridclear = {
    async save(name, file) {
      download(name, new Blob([await file.arrayBuffer()]));
    },

    // Plotly.Blazor offers no SVG, and a map's dots need the round ends that the style sheet gives them on the page.
    async saveFigure(card, format) {
      const plot = document.getElementById(card).querySelector(".js-plotly-plot");
      const isMap = plot.closest(".map") !== null;
      const drawn = await Plotly.toImage(plot, { format: "svg", width: 900, height: isMap ? 900 : 560, imageDataOnly: true });
      const svg = isMap ? drawn.replace("<svg ", '<svg stroke-linecap="round" ') : drawn;
      download(`${card}.${format}`, format === "png" ? await asPng(svg) : new Blob([svg], { type: "image/svg+xml" }));
    },

    fit(figure) {
      const plot = figure?.querySelector(".js-plotly-plot");
      if (!plot) return;
      sizes.observe(plot);
      // A zoom would leave the few chosen ticks behind, so Plotly sets its own until the zoom ends.
      plot.on("plotly_relayout", (change) => {
        const isZoomed = "xaxis.range[0]" in change;
        if (plot.layout?.xaxis?.tickvals && (isZoomed || "xaxis.autorange" in change))
          Plotly.relayout(plot, { "xaxis.tickmode": isZoomed ? "auto" : "array", "xaxis.nticks": 4 });
      });
    },

    scrollTo(card) {
      if (card) document.getElementById(card)?.scrollIntoView({ behavior: "smooth", block: "nearest" });
      else window.scrollTo(0, 0);
    },

    // Answers once the browser has worked off all that was sent before.
    catchUp() {},
  };
}
