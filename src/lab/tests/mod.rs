mod answers;
mod background;
mod bench;
mod hardware;
mod lessons;
mod missing;
mod owner;
mod pool;
mod run_picture;
mod studies;

use super::*;
use crate::choice::Choice;
use crate::evaluation::tasks::Threads;
use crate::formats::builtin_graph;
use crate::graph::testing::{assert_close, graph_of, random_graph};
use crate::progress::SILENT;
use crate::protocol::Answer;

fn lab_of(graph: Graph) -> Lab {
    let lab = Lab::new(graph, Box::new(Threads));
    lab.evaluator.wait();
    lab
}

fn lab(name: &str) -> Lab {
    lab_of(builtin_graph(name).unwrap())
}

impl Lab {
    fn answer(&self, link: &str) -> Answer {
        views::answer::of(&self.evaluator, &Config::of(link), false, SILENT).unwrap()
    }

    fn report(&mut self, study: Study, config: &Config) -> Result<Report> {
        self.study(study, config, Observer::of_progress(SILENT))
    }
}
