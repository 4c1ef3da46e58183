// Small charts, and what they share with the chromatogram.
(() => {
  const font = "12px -apple-system, 'Segoe UI', 'Liberation Sans', Arial, 'DejaVu Sans Condensed', sans-serif";
  const figures = new Intl.NumberFormat(document.documentElement.lang, { maximumSignificantDigits: 9, useGrouping: false });
  const line = { spanGaps: true, pxAlign: 0, points: { show: false } };
  const noLine = () => null;
  const pens = {
    line: { stroke: "#17508f", width: 1.25 },
    dots: { stroke: "#17508f", paths: noLine, points: { show: true, size: 7, fill: "#17508f" } },
    joined: { stroke: "#17508f", width: 1.25, points: { show: true, size: 6, fill: "#17508f" } },
    flagged: { stroke: "#b3261e", paths: noLine, points: { show: true, size: 14, width: 2, fill: "transparent" } },
    centre: { stroke: "#6b7685", width: 1 },
    warning: { stroke: "#b26a00", width: 1, dash: [3, 3] },
    action: { stroke: "#b3261e", width: 1, dash: [9, 4] },
  };

  const axis = (label, more) => ({
    label, font, labelFont: font, labelSize: 18, stroke: "#515c6b", grid: { stroke: "#e8ecf1", width: 1 },
    ticks: { stroke: "#d3d9e1", width: 1, size: 4 },
    values: (_, splits) => splits.map(split => figures.format(split).replace("-", "−")), ...more,
  });

  // Keeps a chart as large as its element, and frees it once the element has gone.
  function fit(element, resized) {
    const observer = new ResizeObserver(() => {
      if (!element.isConnected) {
        observer.disconnect();
        element.chart?.destroy();
      } else if (element.clientWidth > 0 && element.clientWidth !== element.chart.width) {
        element.chart.setSize({ width: element.clientWidth, height: element.clientHeight });
        resized?.();
      }
    });
    observer.observe(element);
  }

  // uPlot wants one x for all series, so equal times within one series are set apart by a hair.
  function join(series) {
    const rising = x => x.reduce((all, one, i) => (all.push(i && one <= all[i - 1]
      ? all[i - 1] + Math.max(Math.abs(one) * 1e-12, 1e-300) : one), all), []);
    return uPlot.join(series.map(one => [rising(one.x), one.y]));
  }

  function plot(element, { series, xAxis, yAxis, ticks }) {
    if (!element?.isConnected) return;
    const first = !element.chart;
    const padded = (_, low, high) => {
      const margin = (high - low) * 0.02 || Math.abs(high) * 0.1 || 1;
      return [low - margin, high + margin];
    };
    const named = ticks && { incrs: [1, 2, 5, 10, 20, 50, 100], space: 85, values: (_, at) => at.map(x => ticks[x] ?? "") };
    element.chart?.destroy();
    element.chart = new uPlot({
      width: element.clientWidth, height: element.clientHeight, legend: { show: false }, cursor: { show: false },
      padding: [8, 30, 0, 0], scales: { x: { time: false, range: ticks ? [-0.5, ticks.length - 0.5] : padded } },
      axes: [axis(xAxis, { size: 26, ...named }), axis(yAxis, { size: 58 })],
      series: [{}, ...series.map(one => ({ ...line, ...pens[one.pen] }))],
    }, join(series), element);
    if (first) fit(element);
  }

  Object.assign(congener, { plot, charts: { axis, line, fit, join, font, figures } });
})();
