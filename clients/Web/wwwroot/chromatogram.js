// The review's chromatogram. The server thins the signal for each view; this draws it, with baselines, labels and limits.
(() => {
  const { axis, line, fit, join, font, figures } = congener.charts;
  const overlays = [["#c25400", [6, 3]], ["#1d7a46", [2, 2]], ["#7b3fa0", [10, 3, 2, 3]], ["#5b6470", [12, 5]]];
  const keys = { ArrowDown: "next", ArrowUp: "previous", ArrowRight: "right", ArrowLeft: "left" };

  class Chromatogram {
    scene = { peaks: [], parts: [], traces: 0 };
    turn = 0;

    constructor(element, page) {
      Object.assign(this, { element, page });
      const pressed = event => element.isConnected ? this.pressed(event) : document.removeEventListener("keydown", pressed);
      document.addEventListener("keydown", pressed);
    }

    get chart() { return this.element.chart; }

    // No scene is an injection without a signal, past which the keys still step.
    async show(scene, view) {
      if (!scene) return void (this.scene = { ...this.scene, signals: null });
      const rebuild = !this.chart || scene.traces !== this.scene.traces || scene.yAxis !== this.scene.yAxis;
      const changed = rebuild || scene.signals !== this.scene.signals;
      this.scene = scene;
      // A zoom that the person chose is kept from one injection to the next; otherwise each gets its own scale.
      scene.home.automatic = true;
      this.view = view ?? (!this.view || (changed && this.view.automatic) ? scene.home : this.view);
      if (rebuild) this.build();
      if (changed || view) await this.zoom(this.view);
      else if (this.traces) this.chart.redraw(false);
    }

    build() {
      const first = !this.chart;
      const pen = i => i === 0 ? { stroke: "#17508f", width: 1.25 } : { stroke: overlays[i - 1][0], dash: overlays[i - 1][1] };
      const series = Array.from({ length: this.scene.traces }, (_, i) => ({ ...line, ...pen(i) }));
      this.chart?.destroy();
      this.element.chart = new uPlot({
        width: this.element.clientWidth, height: this.element.clientHeight, legend: { show: false }, padding: [6, 12, 0, 0],
        cursor: { y: false, points: { show: false }, drag: { x: true, y: true, uni: 25, dist: 5, setScale: false },
          bind: { dblclick: () => () => this.zoom(this.scene.home) } },
        scales: { x: { time: false, range: () => [this.view.from, this.view.to] }, y: { range: () => this.height ?? [0, 1] } },
        axes: [axis(this.scene.xAxis, { size: 26 }), axis(this.scene.yAxis, { size: 62 })],
        series: [{}, ...series],
        hooks: { draw: [() => this.decorate()], setSelect: [() => this.selected()] },
      }, [[], ...series.map(() => [])], this.element);

      const over = this.chart.over;
      over.addEventListener("wheel", event => this.wheel(event), { passive: false });
      over.addEventListener("mousedown", event => { this.downAt = [event.clientX, event.clientY]; });
      over.addEventListener("mouseup", event => {
        const still = this.downAt && Math.hypot(event.clientX - this.downAt[0], event.clientY - this.downAt[1]) < 4;
        if (still) this.page.invokeMethodAsync("ClickedAsync", this.timeAt(event));
        this.downAt = null;
      });
      this.handles = ["start", "end"].map(side => this.handle(side));
      if (first) fit(this.element, () => this.zoom(this.view));
    }

    // Without a low and a high, the view is as tall as the signal in it.
    async zoom(view) {
      if (!(view.to - view.from > 1e-5) || !this.scene.signals) return;
      const turn = ++this.turn;
      this.view = view;
      const columns = Math.round(this.element.clientWidth * devicePixelRatio);
      const traces = await this.page.invokeMethodAsync("Window", view.from, view.to, columns).catch(() => []);
      if (turn !== this.turn || traces.length !== this.scene.traces || !this.element.isConnected) return;
      this.traces = traces;
      const values = traces.flatMap(trace => trace.y);
      const low = view.low ?? values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
      const high = view.high ?? values.reduce((a, b) => Math.max(a, b), low);
      const margin = view.low == null ? (high - low || 1) * 0.05 : 0;
      this.scale(low - margin, high + 3 * margin);
    }

    scale(low, high) {
      if (!(high - low > Math.abs(high) * 1e-9)) return;
      this.height = [low, high];
      // A canvas draws badly a million pixels off its edge, where ethanol is while the noise is in view.
      const far = 30 * (high - low);
      this.near = y => Math.max(low - far, Math.min(high + far, y));
      this.chart.batch(() => this.chart.setData(join(this.traces.map(({ x, y }) => ({ x, y: y.map(this.near) })))));
      Object.assign(this.element.dataset, { from: this.view.from, to: this.view.to, low, high });
    }

    stretch(factor) {
      const [low, high] = this.height;
      const floor = Math.max(low, this.traces[0].y.reduce((a, b) => Math.min(a, b), high));
      this.view = { ...this.view, automatic: false, low: floor - (floor - low) * factor, high: floor + (high - floor) * factor };
      this.scale(this.view.low, this.view.high);
    }

    selected() {
      const chart = this.chart, { left, top, width, height } = chart.select;
      if (width < 5 || height < 5) return;
      const view = { from: chart.posToVal(left, "x"), to: chart.posToVal(left + width, "x") };
      const flat = height >= chart.over.clientHeight - 1;
      chart.setSelect({ width: 0, height: 0 }, false);
      this.zoom(flat ? view : { ...view, low: chart.posToVal(top + height, "y"), high: chart.posToVal(top, "y") });
    }

    wheel(event) {
      event.preventDefault();
      const factor = (event.deltaY || event.deltaX) > 0 ? 1.5 : 1 / 1.5;
      if (!event.shiftKey) return this.stretch(factor);
      const at = this.timeAt(event), { from, to } = this.view;
      this.zoom({ ...this.view, automatic: false, from: at - (at - from) * factor, to: at + (to - at) * factor });
    }

    pressed(event) {
      const typing = event.target.closest("input:not([type=checkbox]), select, textarea");
      if (typing || this.element.closest("[inert]") || event.ctrlKey || event.altKey || event.metaKey) return;
      if (keys[event.key]) this.page.invokeMethodAsync("PressedAsync", keys[event.key]);
      else if (!this.scene.signals) return;
      else if (event.key === "+" || event.key === "=") this.stretch(0.5);
      else if (event.key === "-") this.stretch(2);
      else if (event.key === "0") this.zoom(this.scene.home);
      else return;
      event.preventDefault();
    }

    timeAt(event) { return this.chart.posToVal(event.clientX - this.chart.over.getBoundingClientRect().left, "x"); }

    handle(side) {
      const handle = this.chart.over.appendChild(Object.assign(document.createElement("div"), { className: `limit ${side}` }));
      let moved = false;
      handle.onmousedown = event => event.stopPropagation();
      handle.onpointerdown = event => { moved = false; handle.setPointerCapture(event.pointerId); };
      handle.onpointermove = event => {
        if (!handle.hasPointerCapture(event.pointerId)) return;
        moved = true;
        handle.style.left = `${this.chart.valToPos(this.timeAt(event), "x")}px`;
      };
      handle.onpointerup = event => moved && this.page.invokeMethodAsync("DraggedAsync", side === "start", this.timeAt(event));
      return handle;
    }

    decorate() {
      if (!this.height || !this.handles) return;
      const chart = this.chart, { ctx, bbox } = chart, unit = devicePixelRatio;
      const x = time => chart.valToPos(time, "x", true), y = signal => chart.valToPos(this.near(signal), "y", true);
      const path = points => { ctx.beginPath(); points.forEach(([time, signal]) => ctx.lineTo(x(time), y(signal))); };
      const shown = this.scene.peaks.filter(peak => peak.end > this.view.from && peak.start < this.view.to);
      ctx.save();
      ctx.beginPath();
      ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
      ctx.clip();
      ctx.setLineDash([]);
      ctx.lineWidth = unit;
      for (const peak of shown.filter(peak => !peak.fitted)) {
        const { x: times, y: signals } = this.traces[0];
        const curve = times.map((time, i) => [time, signals[i]]).filter(([time]) => time >= peak.start && time <= peak.end);
        const ends = [[peak.start, peak.startSignal], ...peak.baseline, [peak.end, peak.endSignal]];
        path([...ends, ...curve.reverse()]);
        ctx.fillStyle = peak.chosen ? "#f0a80055" : peak.named ? "#17508f22" : "#6b768518";
        ctx.fill();
        path(ends);
        ctx.strokeStyle = "#b3261e";
        ctx.stroke();
      }
      for (const part of this.scene.parts) {
        path([...part.outline, ...part.baseline.toReversed()]);
        ctx.fillStyle = part.named ? "#a0338a24" : "#00000000";
        ctx.fill();
        path(part.outline);
        ctx.strokeStyle = part.named ? "#a0338a" : "#6b7685";
        ctx.stroke();
      }
      if (this.scene.marker != null) {
        path([[this.scene.marker, this.height[0]], [this.scene.marker, this.height[1]]]);
        ctx.strokeStyle = "#1b2430";
        ctx.setLineDash([4 * unit, 4 * unit]);
        ctx.stroke();
      }
      this.label(shown, x, y);
      ctx.restore();

      const chosen = this.scene.editable && this.scene.peaks.find(peak => peak.chosen);
      [chosen?.start, chosen?.end].forEach((time, i) => {
        this.handles[i].hidden = !(time >= this.view.from && time <= this.view.to);
        this.handles[i].style.left = `${chart.valToPos(time, "x")}px`;
      });
    }

    // Upright above each apex, or beside a peak that leaves the top. Where they would collide, named peaks win.
    label(peaks, x, y) {
      const { ctx, bbox } = this.chart, unit = devicePixelRatio, taken = [];
      ctx.font = font.replace("12px", `${12 * unit}px`);
      ctx.textAlign = "left";
      ctx.textBaseline = "middle";
      ctx.lineWidth = 3 * unit;
      ctx.lineJoin = "round";
      ctx.strokeStyle = "#ffffffd0";
      ctx.setLineDash([]);
      for (const peak of peaks.toSorted((a, b) => b.chosen - a.chosen || b.named - a.named)) {
        const text = peak.label || figures.format(+peak.at.toFixed(2));
        const lowest = bbox.top + ctx.measureText(text).width + 4 * unit, above = y(peak.top) - 5 * unit;
        const { x: times, y: signals } = this.traces[0];
        const flank = above < lowest ? times.find((time, i) => time > peak.at && y(signals[i]) > lowest) : undefined;
        const left = flank === undefined ? x(peak.at) : x(flank) + 9 * unit;
        if (taken.some(other => Math.abs(other - left) < 11 * unit)) continue;
        taken.push(left);
        ctx.save();
        ctx.translate(left, Math.max(above, lowest));
        ctx.rotate(-Math.PI / 2);
        ctx.fillStyle = peak.named ? "#1b2430" : "#6b7685";
        ctx.strokeText(text, 0, 0);
        ctx.fillText(text, 0, 0);
        ctx.restore();
      }
    }
  }

  congener.chromatogram = (element, page, scene, view) => {
    if (element?.isConnected) (element.chromatogram ??= new Chromatogram(element, page)).show(scene, view);
    document.querySelectorAll(".below .chosen, .injections [aria-current]").forEach(row => {
      const list = row.closest(".scroll, .injections"), [own, all] = [row, list].map(one => one.getBoundingClientRect());
      if (own.top < all.top + 24 || own.bottom > all.bottom) list.scrollTop += own.top - all.top - all.height / 2;
    });
  };
})();
