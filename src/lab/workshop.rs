//! The studies of one graph, by name, and what they share.

use super::exam::Exam;
use super::{Evaluation, Lab, Sheet, Watch, costs, experiments, stages, theory};
use crate::error::{Error, Result};
use crate::settings::{Settings, knobs};
use std::rc::Rc;

pub struct Workshop {
    pub lab: Lab,
    exam: Option<Exam>,
    /// Kept so that exporting its ranks or embeddings does not train again.
    last_evaluation: Option<(Settings, Rc<Evaluation>)>,
    last_counts: Option<(Settings, costs::Counts)>,
}

impl Workshop {
    pub fn new(lab: Lab) -> Self {
        Self { lab, exam: None, last_evaluation: None, last_counts: None }
    }

    fn exam(&mut self, watch: Watch) -> Result<&mut Exam> {
        let exam = self.exam.take().map_or_else(|| Exam::new(&self.lab, watch.report), Ok)?;
        Ok(self.exam.insert(exam))
    }

    pub fn evaluate(&mut self, settings: &Settings, watch: Watch) -> Result<Rc<Evaluation>> {
        let settings = settings.only(&[knobs::MACHINE, knobs::SCORING, knobs::TRAINING].concat());
        let evaluation = match self.last_evaluation.take().filter(|last| last.0 == settings) {
            Some((_, evaluation)) => evaluation,
            None => Rc::new(self.exam(watch)?.evaluate(&settings, watch)?),
        };
        self.last_evaluation = Some((settings, evaluation.clone()));
        Ok(evaluation)
    }

    fn costs(&mut self, settings: &Settings, watch: Watch) -> Result<Sheet> {
        let run = settings.only(&[knobs::QUESTION, knobs::MACHINE].concat());
        let counts = match self.last_counts.take().filter(|last| last.0 == run) {
            Some((_, counts)) => counts,
            None => costs::count(&mut self.lab, &run, watch.report)?,
        };
        Ok(costs::sheet(&self.lab, &self.last_counts.insert((run, counts)).1, settings))
    }

    pub fn study(&mut self, name: &str, settings: &Settings, watch: Watch) -> Result<Sheet> {
        if let Some((_, experiment)) = experiments::ALL.iter().find(|experiment| experiment.0 == name) {
            let exam = self.exam(watch)?;
            let mut sheet = experiment(exam, settings, watch)?;
            sheet.notes.extend(exam.notes.iter().cloned());
            return Ok(sheet);
        }
        match name {
            "score" => Ok(self.evaluate(settings, watch)?.sheet()),
            "theory" => Ok(theory::sheet(&self.lab.graph, settings, watch.report)),
            "costs" => self.costs(settings, watch),
            "why" => stages::why(&mut self.lab, settings, watch.report),
            stage if knobs::STAGES.contains(&stage) => stages::sheet(&mut self.lab, stage, settings, watch.report),
            _ => Err(Error::bad_setting("study", format!("one of {}", Self::studies().join(", ")), name)),
        }
    }

    pub fn studies() -> Vec<&'static str> {
        experiments::ALL
            .iter()
            .map(|experiment| experiment.0)
            .chain(["score", "theory", "costs", "why"])
            .chain(knobs::STAGES)
            .collect()
    }
}
