//! The story's worker, which holds one circuit and so keeps the first download small.

use super::port;
use ketgraph_studies::views::story;

pub fn serve() {
    port::serve(|(), _| Ok((story::run()?, None)));
}
