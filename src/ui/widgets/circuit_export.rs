//! Saving the run as OpenQASM, with settings that fit where the chosen ones do not.

use super::export::save;
use super::{alert, button};
use crate::protocol::{AnalysisRequest, AnalysisResponse};
use crate::settings::{self, Export, Settings, TableFormat};
use crate::ui::state::{App, History, app};
use leptos::prelude::*;

/// The smallest circuit that still finds a held-out fact.
pub fn open_tiny_circuit(app: App) {
    app.link.open("tiny");
    app.link.change(History::SameStep, |settings| {
        settings.overlay(&Settings::from_pairs([("engine", "qsvt"), ("degree", "2"), ("rounds", "0")]).0);
        Ok(())
    });
}

pub fn circuit_export() -> AnyView {
    let app = app();
    let problem = RwSignal::new(None::<String>);
    let offers = RwSignal::new(None::<Vec<(String, Settings)>>);
    let version = StoredValue::new("3");
    let as_shown = move || {
        let mut settings = untrack(|| app.answer.settings_as_shown());
        _ = settings.set(&settings::QASM, version.get_value());
        settings
    };
    let export = move |wanted: &'static str| {
        version.set_value(wanted);
        offers.set(None);
        save(app, (Export::Circuit, TableFormat::Csv), as_shown(), problem);
    };
    let find_offers = move || {
        app.workers.request(
            app.workers.pictures,
            "offers",
            AnalysisRequest::CircuitsThatFit(as_shown()),
            move |outcome| {
                if let Ok((AnalysisResponse::Offers(found), _)) = outcome {
                    offers.try_set(Some(found));
                }
            },
        )
    };
    Effect::watch(move || problem.read().is_some(), move |&is_refused, _, _| _ = is_refused.then(find_offers), false);
    let offer = move |(label, changes): (String, Settings)| {
        button("", format!("Save {label}"), move || {
            app.link.change(History::NewStep, |settings| {
                settings.overlay(&changes);
                Ok(())
            });
            export(version.get_value());
        })
    };
    let instead = move |found: Vec<(String, Settings)>| {
        let tiny = button("", "Open the tiny circuit", move || {
            problem.set(None);
            offers.set(None);
            open_tiny_circuit(app);
        });
        view! {
            <div class="actions">
                <span class="help">"These fit, and answer less exactly:"</span>
                {found.into_iter().map(offer).collect_view()}
                {tiny}
            </div>
        }
    };
    view! {
        <div class="actions">
            {button("", "Save as OpenQASM 3", move || export("3"))}
            {button("", "OpenQASM 2", move || export("2"))}
        </div>
        {alert(move || problem.get(), false)}
        {move || offers.get().map(instead)}
    }
    .into_any()
}
