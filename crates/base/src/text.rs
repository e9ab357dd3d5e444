//! Numbers and labels as people read them.

/// A whole number with thousands separators; past a quadrillion, in scientific notation.
pub fn count(value: f64) -> String {
    if value.is_nan() || value.abs() >= 1e15 {
        return number(value);
    }
    let digits = format!("{:.0}", value.abs());
    let mut grouped = String::from(if value <= -0.5 { "−" } else { "" });
    for (position, digit) in digits.chars().enumerate() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// "1 fact", "2,000 facts", "3 entities".
pub fn counted(amount: usize, noun: &str) -> String {
    let noun = match noun.strip_suffix('y') {
        _ if amount == 1 => noun.to_owned(),
        Some(stem) => format!("{stem}ies"),
        None if noun.ends_with("ss") => format!("{noun}es"),
        None => format!("{noun}s"),
    };
    format!("{} {noun}", count(amount as f64))
}

/// Rounded to so many significant digits.
pub fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// Four significant digits, without trailing zeros.
pub fn number(value: f64) -> String {
    let size = value.abs();
    if !value.is_finite() {
        return if value.is_nan() { "–" } else { "∞" }.into();
    }
    if size == 0.0 {
        return "0".into();
    }
    if (1e3..1e7).contains(&size) {
        return count(value);
    }
    if (1e-4..1e3).contains(&size) {
        let decimals = (3.0 - size.log10().floor()) as usize;
        return trimmed(&format!("{value:.decimals$}"));
    }
    let scientific = format!("{value:.2e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match trimmed(mantissa).as_str() {
        "1" => format!("10{}", superscript(exponent)),
        mantissa => format!("{mantissa}×10{}", superscript(exponent)),
    }
}

fn trimmed(decimal: &str) -> String {
    decimal.trim_end_matches('0').trim_end_matches('.').replace('-', "−")
}

fn superscript(exponent: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    exponent
        .chars()
        .map(|symbol| symbol.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]))
        .collect()
}

pub fn percent(fraction: f64) -> String {
    format!("{:.1}%", 100.0 * fraction)
}

/// In whole per cent, which is all that an estimate of it can tell.
pub fn chance(fraction: f64) -> String {
    if fraction < 0.005 { "under 1%".into() } else { format!("{:.0}%", 100.0 * fraction) }
}

/// The high end of a chance's range, if it is far enough from the chance to be worth saying.
pub fn high_end(chance: f64, highest: f64) -> Option<f64> {
    const WORTH_SAYING: f64 = 0.15;
    (highest - chance >= WORTH_SAYING).then_some(highest)
}

/// Of an estimate: "under a second", "about 4 seconds", "about 20 minutes".
pub fn rough_time(seconds: f64) -> String {
    let about =
        |amount: f64, unit| format!("about {}", counted(to_digits(amount, 1) as usize, unit));
    match seconds {
        ..0.95 => "under a second".into(),
        ..55.0 => about(seconds, "second"),
        ..3300.0 => about((seconds / 60.0).max(1.0), "minute"),
        _ => about((seconds / 3600.0).max(1.0), "hour"),
    }
}

pub fn bytes(amount: f64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let step = (amount.max(1.0).log2() / 10.0) as usize;
    match UNITS.get(step) {
        Some(unit) => format!("{} {unit}", number(amount / 1024f64.powi(step as i32))),
        None => format!("{} bytes", number(amount)),
    }
}

/// "knee 4, clock 6".
pub fn settings_line(settings: &[(impl AsRef<str>, f64)]) -> String {
    let pairs: Vec<String> = settings
        .iter()
        .map(|(key, value)| format!("{} {}", key.as_ref(), number(*value)))
        .collect();
    pairs.join(", ")
}

/// At most `length` characters, with an ellipsis where it was cut.
pub fn shortened(text: &str, length: usize) -> String {
    match text.chars().nth(length) {
        None => text.to_owned(),
        Some(_) => text.chars().take(length.saturating_sub(1)).chain(['…']).collect(),
    }
}

/// Users' text made safe for a terminal: control characters are spelled out.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for symbol in text.chars() {
        if symbol.is_control() { shown.extend(symbol.escape_default()) } else { shown.push(symbol) }
    }
    shown
}

/// Users' text as quoted in a message.
pub fn excerpt(text: &str) -> String {
    printable(&shortened(text, 100))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_naturally() {
        let cases = [
            (0.67281, "0.6728"),
            (10.0, "10"),
            (-2.5, "−2.5"),
            (8544.0, "8,544"),
            (1.26e9, "1.26×10⁹"),
        ];
        for (value, expected) in
            cases.into_iter().chain([(1e-7, "10⁻⁷"), (999.99, "1000"), (f64::NAN, "–")])
        {
            assert_eq!(number(value), expected);
        }
        assert_eq!(counted(2, "entity"), "2 entities");
        assert_eq!(bytes(16.0 * 2f64.powi(26)), "1 GiB");
    }

    #[test]
    fn excerpts_hide_terminal_codes() {
        assert_eq!(excerpt("a\tb\u{1b}"), "a\\tb\\u{1b}");
        assert_eq!(shortened("éééé", 3), "éé…");
    }
}
