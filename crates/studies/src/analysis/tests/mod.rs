mod answers;
mod background;
mod battery;
mod bench;
mod cleaning;
mod exports;
mod hardware;
mod lessons;
mod missing;
mod owner;
mod pool;
mod run_picture;
mod shot;
mod story;
mod studies;

use super::*;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Error;
use ketgraph_base::progress::SILENT;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::testing::{assert_close, graph_of, random_graph};
use ketgraph_messages::Answer;
use ketgraph_settings::{Export, TableFormat};

fn analysis_of(graph: Graph) -> Analysis {
    let analysis = Analysis::new(graph, Default::default());
    analysis.evaluator.wait();
    analysis
}

fn analysis(name: &str) -> Analysis {
    analysis_of(builtin_graph(name).unwrap())
}

impl Analysis {
    fn answer(&self, link: &str) -> Answer {
        views::answer::of(&self.evaluator, &Config::of(link), false, SILENT).unwrap()
    }

    fn report(&mut self, study: Study, config: &Config) -> Result<Report> {
        self.study(study, config, Observer::of_progress(SILENT))
    }
}
