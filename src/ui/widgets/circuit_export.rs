//! Saving the run as OpenQASM, with settings that fit where the chosen ones do not.

use super::export::{refusal, save};
use super::{alert, button};
use crate::ui::state::{App, History, app};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse};
use ketgraph_settings::{self as settings, Export, Settings, TableFormat};
use leptos::prelude::*;

/// For the smallest circuit that still finds a held-out fact. None where the link does not let it
/// be chosen.
pub fn tiny_circuit_button(app: App, label: &'static str) -> Option<AnyView> {
    let tiny = Settings::from_pairs([("engine", "qsvt"), ("degree", "2"), ("rounds", "0")]).0;
    let is_free = !app.link.is_locked(&settings::DATA) && can_choose(app, &tiny);
    let open = move || {
        app.link.open("tiny");
        app.link.change(History::SameStep, |settings| {
            settings.overlay(&tiny);
            Ok(())
        });
    };
    is_free.then(|| button("", label, open))
}

fn can_choose(app: App, changes: &Settings) -> bool {
    !changes
        .pairs()
        .filter_map(|pair| settings::named(pair.0))
        .any(|setting| app.link.is_locked(setting))
}

pub fn circuit_export() -> AnyView {
    let app = app();
    let problem = refusal(app);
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
    Effect::watch(
        move || problem.read().is_some(),
        move |&is_refused, _, _| if is_refused { find_offers() } else { offers.set(None) },
        false,
    );
    let offer = move |(label, changes): (String, Settings)| {
        button("", format!("Save {label}"), move || {
            app.link.change(History::NewStep, |settings| {
                settings.overlay(&changes);
                Ok(())
            });
            export(version.get_value());
        })
    };
    let instead = move |mut found: Vec<(String, Settings)>| {
        found.retain(|offer| can_choose(app, &offer.1));
        let tiny = tiny_circuit_button(app, "Open the tiny circuit");
        (tiny.is_some() || !found.is_empty()).then(|| {
            view! {
                <div class="actions">
                    <span class="help">"These fit, and answer less exactly:"</span>
                    {found.into_iter().map(offer).collect_view()}
                    {tiny}
                </div>
            }
        })
    };
    view! {
        <div class="actions">
            {button("", "Save as OpenQASM 3", move || export("3"))}
            {button("", "OpenQASM 2", move || export("2"))}
        </div>
        {alert(move || problem.get(), false)}
        {move || offers.get().filter(|_| problem.read().is_some()).and_then(instead)}
    }
    .into_any()
}
