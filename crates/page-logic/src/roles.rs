//! What is done with each predicate, as the link has it.

use ketgraph_base::choice::choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_graph::{Labels, items};
use ketgraph_messages::Overview;
use ketgraph_settings::{self as settings, LabelList, Setting, Settings, Shares};

choice! {
    Role { Guessed = "guessed", Evidence = "used, not guessed", Ignored = "left out" }
}

/// The predicates that a setting names, of those that the graph has.
pub fn named_by(settings: &Settings, setting: &Setting, predicates: &Labels) -> Vec<u32> {
    let labels = settings.labels(setting).singly(|label| predicates.find(label).is_some());
    labels.iter().filter_map(|label| predicates.find(label)).collect()
}

/// By predicate.
pub fn roles(settings: &Settings, overview: &Overview) -> Vec<Role> {
    let mut roles = vec![Role::Guessed; overview.predicates.count()];
    let mut give = |role, predicates: &[u32]| {
        for &predicate in predicates {
            roles[predicate as usize] = role;
        }
    };
    give(Role::Evidence, &overview.describing);
    give(Role::Guessed, &named_by(settings, &settings::ALSO_GUESS, &overview.predicates));
    give(Role::Evidence, &named_by(settings, &settings::NEVER_GUESS, &overview.predicates));
    roles
}

/// The graph on the page no longer has these.
pub fn ignored(settings: &Settings) -> Vec<String> {
    items::split(settings.text(&settings::IGNORE))
}

fn write<'a>(
    settings: &mut Settings,
    setting: &Setting,
    labels: impl IntoIterator<Item = &'a str>,
) -> Result<()> {
    settings.set_or_clear(setting, &items::join(labels))
}

pub fn give_role(
    settings: &mut Settings,
    overview: &Overview,
    label: &str,
    role: Role,
) -> Result<()> {
    let predicates = &overview.predicates;
    let left_out = ignored(settings);
    let mut used = predicates.ids().map(|predicate| predicates.whole(predicate));
    if role == Role::Ignored
        && used.all(|other| other == label || left_out.iter().any(|ignored| ignored == other))
    {
        return Err(Error::Unavailable("The last predicate cannot be left out.".into()));
    }
    let is_describing =
        predicates.find(label).is_some_and(|predicate| overview.describing.contains(&predicate));
    let memberships = [
        (&settings::NEVER_GUESS, role == Role::Evidence && !is_describing),
        (&settings::ALSO_GUESS, role == Role::Guessed && is_describing),
        (&settings::ONLY_PREDICATE, false),
    ];
    for (setting, is_member) in memberships {
        let named = named_by(settings, setting, predicates);
        let others = named
            .into_iter()
            .map(|predicate| predicates.whole(predicate))
            .filter(|&other| other != label);
        write(settings, setting, others.chain(is_member.then_some(label)))?;
    }
    let others = left_out.iter().map(String::as_str).filter(|&other| other != label);
    write(settings, &settings::IGNORE, others.chain((role == Role::Ignored).then_some(label)))?;
    if role == Role::Ignored {
        settings.clear(&settings::PREDICATE);
        state_share(settings, label, None)?;
    }
    Ok(())
}

/// `symmetric` are all the predicates that are to have no direction.
pub fn set_symmetric(
    settings: &mut Settings,
    predicates: &Labels,
    symmetric: &[u32],
) -> Result<()> {
    match symmetric.len() {
        0 => settings.set(&settings::SYMMETRIC, LabelList::NONE),
        count if count == predicates.count() => settings.set(&settings::SYMMETRIC, LabelList::ALL),
        _ => write(
            settings,
            &settings::SYMMETRIC,
            symmetric.iter().map(|&predicate| predicates.whole(predicate)),
        ),
    }
}

/// It starts from the link, which is ahead of the overview while the graph is being opened anew.
pub fn switch_direction(
    settings: &mut Settings,
    predicates: &Labels,
    predicate: u32,
    is_symmetric: bool,
) -> Result<()> {
    let mut symmetric = match settings.text(&settings::SYMMETRIC) {
        LabelList::ALL => predicates.ids().collect(),
        LabelList::NONE => Vec::new(),
        _ => named_by(settings, &settings::SYMMETRIC, predicates),
    };
    symmetric.retain(|&other| other != predicate);
    symmetric.extend(is_symmetric.then_some(predicate));
    set_symmetric(settings, predicates, &symmetric)
}

/// None goes back to the estimate.
pub fn state_share(settings: &mut Settings, predicate: &str, share: Option<f64>) -> Result<()> {
    let mut shares: Shares = settings.predicate_shares();
    shares.0.retain(|entry| entry.0 != predicate);
    shares.0.extend(share.map(|share| (predicate.into(), share)));
    settings.set_or_clear(&settings::PREDICATE_SHARES, &shares.written())
}
