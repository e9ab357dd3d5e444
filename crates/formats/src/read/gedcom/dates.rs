//! The years that a GEDCOM date allows.

use ketgraph_graph::family::Years;

/// How far off a date such as "ABT 1700" may be.
const ABOUT: i16 = 10;
/// A smaller number is a day.
const FIRST_YEAR: i16 = 100;
const OTHER_CALENDARS: [&str; 4] = ["HEBREW", "FRENCH", "B.C", "BC"];

/// A date that is not understood allows any year.
pub fn years(date: &str) -> Years {
    let date = date.to_uppercase();
    let numbers = date.split(|symbol: char| !symbol.is_ascii_digit());
    let numbers =
        numbers.filter(|digits| digits.len() <= 4).filter_map(|digits| digits.parse().ok());
    let years: Vec<i16> = numbers.filter(|&year| year >= FIRST_YEAR).collect();
    let earliest = years.iter().copied().min();
    let latest = years.iter().copied().max();
    let first_word = date.split([' ', '.']).next().unwrap_or_default();
    match first_word {
        _ if OTHER_CALENDARS.iter().any(|calendar| date.contains(calendar)) => Years::default(),
        "BEF" | "BEFORE" | "TO" => Years { earliest: None, latest },
        "AFT" | "AFTER" | "FROM" => Years { earliest, latest: None },
        "ABT" | "ABOUT" | "EST" | "CAL" | "CA" | "C" | "CIRCA" => Years {
            earliest: earliest.map(|year| year - ABOUT),
            latest: latest.map(|year| year + ABOUT),
        },
        _ => Years { earliest, latest },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_date_gives_its_years() {
        for (date, earliest, latest) in [
            ("12 MAR 1732", Some(1732), Some(1732)),
            ("abt. 1700", Some(1690), Some(1710)),
            ("BEF 1800", None, Some(1800)),
            ("AFT 3 JAN 1800", Some(1800), None),
            ("BET 1700 AND 1710", Some(1700), Some(1710)),
            ("@#DHEBREW@ 5500", None, None),
            ("unknown", None, None),
        ] {
            assert_eq!(years(date), Years { earliest, latest }, "{date}");
        }
    }
}
