//! Scoring a method, and the experiments. What can take a while waits for a click.

use crate::ui::state::{App, ReportState, app};
use crate::ui::widgets::{
    button, control, controls_of, graph_choice, hero, margin, messages, prose, report,
    scored_export_button, setting,
};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::provenance;
use ketgraph_settings::{
    self as settings, EngineChoice, Experiment, Export, Method, ModelKind, Settings, Study,
};
use leptos::prelude::*;

const MOST_FACTS_UNASKED: usize = 20_000;

fn title(experiment: Experiment) -> &'static str {
    match experiment {
        Experiment::Compare => "Compare all methods",
        Experiment::Rank => "Rank",
        Experiment::Threshold => "Threshold τ",
        Experiment::Subsample => "Subsample p",
        Experiment::Clock => "Clock qubits",
        Experiment::Copies => "Copies",
        Experiment::Shots => "Shots",
        Experiment::Learning => "Learning curves",
    }
}

/// These outlive the page, so that a look at another one loses no result.
#[derive(Clone, Copy)]
struct Results {
    score: ReportState,
    experiment: ReportState,
    /// The method that was too slow to score unasked, while the baseline's scores stand in for it.
    stand_in: RwSignal<Option<Method>>,
}

pub fn keep_results(app: App) {
    provide_context(Results {
        score: ReportState::on_request(app.graph, "score"),
        experiment: ReportState::on_request(app.graph, "experiment"),
        stand_in: RwSignal::new(None),
    });
}

pub fn page() -> AnyView {
    let app = app();
    let Results { score, experiment, stand_in } = expect_context();
    let start = move |state: ReportState, study: Study| {
        state.clear();
        state.run(study, app.link.settings.get_untracked());
    };
    Effect::new(move || {
        let facts = app.graph.overview.read().as_ref().map(|overview| overview.split_sizes[0]);
        let is_empty = score.report.read_untracked().figures.is_empty()
            && score.problem.read_untracked().is_none();
        let is_idle = !untrack(|| app.workers.scoring.is_busy());
        if let Some(facts) =
            facts.filter(|_| is_empty && is_idle && untrack(|| app.graph.is_ready()))
        {
            let chosen = app.link.settings.get_untracked();
            let first = first_settings(chosen.clone(), facts);
            stand_in.set((first != chosen).then(|| chosen.method()));
            score.run(Study::Score, first);
        }
    });
    let method = Memo::new(move |_| app.link.settings.read().method());
    // Not a memo: Leptos misses a change of `method` in a view that has read a memo of it first.
    let is_trained = move || matches!(method.get(), Method::Model(_));
    let run = move || {
        let label = format!(
            "{} {}",
            if is_trained() { "Train and score" } else { "Score" },
            method.get().name()
        );
        button("primary", label, move || {
            stand_in.set(None);
            start(score, Study::Score);
        })
    };
    let has_embeddings = Memo::new(move |_| {
        score.settings().is_some_and(|scored| matches!(scored.method(), Method::Model(_)))
    });
    let experiment_button = move |chosen| {
        button("", title(chosen), move || start(experiment, Study::Experiment(chosen)))
    };
    let controls = view! {
        {setting(&settings::METHOD)}
        {move || method_controls(method.get())}
        {[&settings::PLAUSIBLE, &settings::SPLIT, &settings::FACTS, &settings::SEED].map(setting)}
    };
    view! {
        {hero(include_str!("../../../www/text/evaluate-hero.html"))}
        <div class="with-margin">
            <section class="lead question" aria-label="Scores">
                {graph_choice()}
                <div class="actions">
                    {run}
                    {scored_export_button("Save each fact's rank", Export::Ranks, score)}
                    {move || has_embeddings.get().then(|| scored_export_button("Save embeddings", Export::Embeddings, score))}
                </div>
                {messages("notes", move || Vec::from_iter(origin_note(app, score, stand_in.get())))}
                {report(score)}
                {prose(include_str!("../../../www/text/evaluate-metrics.html"))}
            </section>
            {margin(controls.into_any())}
            <section class="experiments">
                {prose(include_str!("../../../www/text/evaluate-experiments.html"))}
                <div class="actions">{Experiment::all().into_iter().map(experiment_button).collect_view()}</div>
                {messages("notes", move || Vec::from_iter(origin_note(app, experiment, None)))}
                {report(experiment)}
            </section>
        </div>
    }
    .into_any()
}

/// Where the results that are shown are not those of the settings that are shown.
fn origin_note(app: App, results: ReportState, stand_in_for: Option<Method>) -> Option<String> {
    let changes = provenance::changes_since(&results.settings()?, &app.link.settings.read());
    match stand_in_for {
        _ if changes.is_empty() => None,
        Some(method) => Some(format!(
            "Scoring {} takes a while here, so it waits for its button. Until then, these are the scores of plain \
             counting, on at most 1,000 facts.",
            method.name()
        )),
        None => Some(format!(
            "These results are from earlier settings: {}. Run it again to use yours.",
            changes.join(", ")
        )),
    }
}

/// What is scored unasked: the chosen engine on a small graph, and otherwise the baseline on a
/// sample.
fn first_settings(mut settings: Settings, facts: usize) -> Settings {
    if facts > MOST_FACTS_UNASKED
        || matches!(settings.method(), Method::Model(_) | Method::Orthonormal)
    {
        let quick = [(settings::METHOD.key, Method::Counts.name()), (settings::FACTS.key, "1000")];
        settings.overlay(&Settings::from_pairs(quick).0);
    }
    settings
}

fn method_controls(method: Method) -> Vec<AnyView> {
    match method {
        Method::Engine(choice) => {
            let own = if let EngineChoice::Named(engine) = choice {
                controls_of(engine)
            } else {
                Vec::new()
            };
            own.into_iter().chain([&settings::SCORES, &settings::SHOTS].map(setting)).collect()
        }
        Method::Counts | Method::Mirror => Vec::new(),
        Method::Orthonormal => vec![setting(&settings::RANK)],
        Method::Model(kind) => model_controls(kind),
    }
}

fn model_controls(kind: ModelKind) -> Vec<AnyView> {
    let overview = app().graph.overview.read();
    let of_models = overview.iter().flat_map(|overview| &overview.model_settings);
    let defaults = of_models.filter(|entry| entry.0 == kind).flat_map(|entry| &entry.1);
    let with_default = |(key, default): &(String, f64)| {
        Some(control(settings::named(key)?, Signal::stored(Some(*default))))
    };
    defaults.filter_map(with_default).collect()
}
