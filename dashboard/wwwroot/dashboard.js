window.gridclear = {
  async save(name, file) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([await file.arrayBuffer()]));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  },

  // Plotly.Blazor offers no SVG, though plotly.js does.
  async saveFigure(card, format) {
    const plot = document.getElementById(card).querySelector(".js-plotly-plot");
    const height = plot.closest(".map") ? 900 : 560;
    await Plotly.downloadImage(plot, { format, filename: card, width: 900, height, scale: format === "png" ? 2 : 1 });
  },
};
