//! Short ways to fill charts in.

use super::{
    Axis, Bar, Bars, Body, Figure, MadeBy, Mark, Plot, Report, Rule, Series, Statistic, Table, Tone,
};

impl Figure {
    pub fn new(id: &str, title: impl Into<String>, caption: impl Into<String>, body: Body) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            caption: caption.into(),
            body,
            made_by: None,
            whole_data: None,
        }
    }

    pub fn made_by(self, made_by: MadeBy) -> Self {
        Self { made_by: Some(made_by), ..self }
    }

    pub fn with_whole_data(self, table: Table) -> Self {
        Self { whole_data: Some(table), ..self }
    }
}

impl Axis {
    /// Just wide enough for the data.
    pub fn tight(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn from_zero(title: &str) -> Self {
        Self::tight(title).including(0.0)
    }

    pub fn log(title: &str) -> Self {
        Self { logarithmic: true, ..Self::tight(title) }
    }

    pub fn including(mut self, value: f64) -> Self {
        self.includes.push(value);
        self
    }
}

impl Series {
    pub fn new(
        name: &str,
        mark: Mark,
        tone: Tone,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let finite = points.into_iter().filter(|(x, y)| x.is_finite() && y.is_finite());
        Self {
            name: name.into(),
            mark,
            tone,
            is_guide: false,
            coordinates: finite.flat_map(|(x, y)| [x, y]).collect(),
        }
    }
}

impl Rule {
    pub fn at_x(value: f64, label: impl Into<String>) -> Self {
        Self { vertical: true, value, label: label.into(), draggable: false }
    }

    pub fn at_y(value: f64, label: impl Into<String>) -> Self {
        Self { vertical: false, ..Self::at_x(value, label) }
    }
}

impl Body {
    pub fn plot(x: Axis, y: Axis, series: Vec<Series>, rules: Vec<Rule>) -> Self {
        Self::Plot(Plot { x, y, series, rules })
    }
}

impl Bar {
    pub fn new(label: impl Into<String>, value: f64, tone: Tone) -> Self {
        Self { label: label.into(), value, tone, marker: None }
    }

    /// Blue if positive, orange if negative.
    pub fn signed(label: impl Into<String>, value: f64) -> Self {
        Self::new(label, value, if value < 0.0 { Tone::Orange } else { Tone::Blue })
    }
}

impl Bars {
    /// The parts of a sum that are `shown`, and one bar for all others.
    pub fn parts_of(
        total: f64,
        axis: Axis,
        shown: impl IntoIterator<Item = (String, f64)>,
    ) -> Self {
        let mut bars: Vec<Bar> =
            shown.into_iter().map(|(name, part)| Bar::signed(name, part)).collect();
        let rest = total - bars.iter().map(|bar| bar.value).sum::<f64>();
        bars.extend((rest.abs() > 1e-9).then(|| Bar::signed("all others", rest)));
        Self::new(axis, bars)
    }

    pub fn new(axis: Axis, bars: impl IntoIterator<Item = Bar>) -> Self {
        Self { axis, bars: bars.into_iter().collect(), legend: Vec::new(), marker: None }
    }
}

impl Statistic {
    pub fn new(key: &str, label: &str, value: f64, show: fn(f64) -> String) -> Self {
        Self { key: key.into(), label: label.into(), value, shown: show(value) }
    }
}

impl Report {
    pub fn of(figures: impl IntoIterator<Item = Figure>) -> Self {
        Self { figures: figures.into_iter().collect(), ..Self::default() }
    }
}
