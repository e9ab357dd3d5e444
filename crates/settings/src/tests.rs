use super::setting::ValueKind;
use super::*;
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{ReadOption, ReadOptions, ShapeOptions};

#[test]
fn bad_values_are_named_and_good_ones_kept() {
    let pairs = [
        ("copies", "1e7"),
        ("clock", "2.5"),
        ("tau", "NaN"),
        ("engine", "warp"),
        ("colour", "red"),
    ];
    let (settings, problems) = Settings::from_pairs(pairs);
    assert_eq!(settings.pairs().collect::<Vec<_>>(), [("copies", "10000000")]);
    assert_eq!(problems.len(), 4);
    assert_eq!(problems[0].to_string(), "clock must be a whole number from 1 to 64, not “2.5”.");
}

#[test]
fn every_allowed_value_has_a_typed_form_and_every_key_is_used_once() {
    for setting in all() {
        assert_eq!(all().filter(|other| other.key == setting.key).count(), 1, "{}", setting.key);
        let mut values: Vec<String> = match &setting.kind {
            ValueKind::Text => vec![String::new(), "any text".into()],
            ValueKind::Whole(range) | ValueKind::Real(range) => {
                vec![range.start().to_string(), range.end().to_string()]
            }
            ValueKind::Edits => vec![String::new(), "add*a*p*b".into()],
            ValueKind::Shares => vec![String::new(), "p*0.2*q*0".into()],
            ValueKind::WholeOr(word, range) => vec![range.end().to_string(), word.to_string()],
            ValueKind::Choice(names) | ValueKind::List(names) => {
                names().into_iter().map(String::from).collect()
            }
        };
        values.extend((!setting.default.is_empty()).then(|| setting.default.into()));
        for value in values {
            let mut settings = Settings::default();
            settings.set(setting, &value).unwrap();
            // Each of these panics if a row does not match its field.
            let _ = (
                Config::from(&settings),
                ReadOptions::from(&settings),
                ShapeOptions::from(&settings),
            );
            let _ = (Adjustments::from(&settings), ViewSettings::from(&settings));
        }
    }
}

#[test]
fn values_reach_their_fields_and_what_is_missing_stays_open() {
    let config = Config::of("copies=1e9&knee=2.5&ask=subject&object=x&plausible=yes");
    assert_eq!(
        (config.copies_per_tick(), config.knee(), config.threshold()),
        (1_000_000_000, Some(2.5), None)
    );
    assert_eq!(
        (
            config.named_entity(),
            config.opened_answer(),
            config.plausible(),
            config.engine_is_default()
        ),
        (Some("x".into()), None, true, true)
    );
}

#[test]
fn every_setting_that_an_engine_names_is_in_the_table_and_has_a_value() {
    for setting in
        EngineSetting::all().into_iter().filter(|&setting| setting != EngineSetting::Scheme)
    {
        let value = if matches!(setting, EngineSetting::Passes | EngineSetting::Degree) {
            2.0
        } else {
            1.0
        };
        let key = setting.name();
        assert_eq!(
            Config::of(&format!("{key}={value}")).engine_settings(&[setting]).values(&[setting]),
            [(key, value)]
        );
    }
    assert_eq!(EngineSetting::Scheme.name(), SCHEME.key);
}

#[test]
fn the_readers_options_have_the_names_and_the_defaults_of_the_table() {
    let keys: Vec<&str> =
        [READ_OPTIONS, SHAPE_OPTIONS].concat().iter().map(|setting| setting.key).collect();
    assert!(ReadOption::names().iter().all(|name| keys.contains(name)));
    assert_eq!(ReadOptions::from(&Settings::default()), ReadOptions::default());
}
