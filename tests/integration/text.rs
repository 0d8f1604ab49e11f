//! Concatenation, case, the text functions and patterns.

use chrono::{DateTime, NaiveDate, Utc};
use rule_runtime::Facts;

use crate::support::{date, instant};

#[derive(Facts)]
struct Page {
    title: String,
    street: &'static str,
    greek: &'static str,
    padded: &'static str,
    tags: Vec<&'static str>,
    views: u32,
    day: NaiveDate,
    saved: DateTime<Utc>,
}

fn page() -> Page {
    Page {
        title: "Über 🦀 42".into(),
        street: "Straße",
        greek: "ΟΔΟΣ",
        padded: "\t a b\u{a0}\n",
        tags: vec!["News", "Été"],
        views: 7,
        day: date("2027-01-02"),
        saved: instant("2027-01-02T03:04:05.678Z"),
    }
}

#[test]
fn plus_concatenates_with_text_on_either_side() {
    values! { [<Page>] on (&page()):
        (String, street + " " + views) => "Straße 7",
        (String, views + street) => "7Straße",
        (String, views + 1 + "x" + views + 1) => "8x71",
        (String, "x" + (views + 1) + views * 2) => "x814",
        (String, "" + 1.50 + " " + views / 2 + " " + -views) => "1.50 3.5 -7",
        (String, "" + (views > 1)) => "true",
        (String, "on " + day) => "on 2027-01-02",
        (String, "at " + saved) => "at 2027-01-02T03:04:05.678Z",
        (String, "at " + toDateTimeOnly("2027-01-02T03:04:05")) => "at 2027-01-02T03:04:05",
        (String, "for " + 150min + " or " + views days) => "for PT2H30M or P7D",
        (String, "{}" + "{0}\\\"" + r#"\n""#) => r#"{}{0}\"\n""#,
    }
}

#[test]
fn tests_are_case_sensitive() {
    answers! { [<Page>] on (&page()):
        (street == "straße" or street contains "STR" or street starts with "s") => false,
        (street ends with "E" or street in ["STRASSE"] or tags contains "news") => false,
        (title contains "r 🦀" and title contains title) => true,
        (title contains "" and title starts with "" and title ends with "") => true,
        (street starts with street + "n" or "" contains street) => false,
        ("Hauptstraße Straße" ends with street) => true,
    }
}

#[test]
fn ignoring_case_folds_one_test() {
    answers! { [<Page>] on (&page()):
        (title == "üBER 🦀 42" ignoring case) => true,
        (title != "üBER 🦀 42" IGNORING CASE) => false,
        (title starts with "üb" ignoring case and title contains "BER" ignoring case) => true,
        (title does not contain "BER" ignoring case) => false,
        (street == "STRASSE" ignoring case and street ends with "SSE" ignoring case) => true,
        (street contains "ASS" ignoring case and "STRASSE" contains street ignoring case) => true,
        (greek == "οδος" ignoring case and greek == "οδοσ" ignoring case) => true,
        ("\u{212a}" == "k" ignoring case) => true,
        (street in ["x", "straße"] ignoring case and "ÉTÉ" in tags ignoring case) => true,
        (tags contains all of ["NEWS", "été"] ignoring case) => true,
        (tags overlaps ["NEWS"] ignoring case) => true,
        (street matches "^str" ignoring case) => true,
        (street == "straße" ignoring case and street == "straße") => false,
        (street == "strase" ignoring case) => false,
    }
}

#[test]
fn the_option_folds_every_test_but_is_exactly() {
    answers! { [#[ignore_case] <Page>] on (&page()):
        (street == "straße" and street is "STRAßE" and street equals "STRASSE") => true,
        (street != "straße" or street not in ["straße"]) => false,
        (street starts with "s" and street ends with "E" and street contains "TRA") => true,
        (street matches "^str" and tags contains "news" and any tags where (it == "ÉTÉ")) => true,
        (street is exactly "straße" or street is exactly equal to "straße") => false,
        (street is exactly "Straße" and views == 7 and day == "2027-01-02") => true,
        (["PREFIX", "STR", "$street"]) => true,
    }
}

#[test]
fn functions_count_characters() {
    values! { [<Page>] on (&page()):
        (u8, length(title)) => 9,
        (u8, length("")) => 0,
        (u8, length("sixteen letters.")) => 16,
        (u8, length("é at the start")) => 14,
        (u8, length("at the end, é")) => 13,
        (u8, length("in these éé eighteen")) => 20,
        (u8, the length of the __street__ of the **Page**) => 6,
        (String, lower(title)) => "über 🦀 42",
        (String, lower(greek)) => "οδος",
        (String, upper(street)) => "STRASSE",
        (String, trim(padded)) => "a b",
        (String, trim(upper(padded) + " ")) => "A B",
        (String, substr(title, 0, 4)) => "Über",
        (String, substr(title, 5, views - 1)) => "🦀",
        (String, substr(title, views, 99)) => "42",
        (String, substr(title, 50, 99)) => "",
        (String, substr(title, views, 2)) => "",
        (String, substr(lower(title), 0, 1)) => "ü",
    }
}

#[test]
fn a_pattern_searches() {
    answers! { [<Page>] on (&page()):
        (title matches r"\d{2}") => true,
        (title matches r"^\d{2}") => false,
        (title matches r"^\w+ . \d+$" and greek matches r"^\p{Greek}+$") => true,
        (street matches "(?i)^STRA" and street matches "") => true,
        (street + views matches r"e7$") => true,
        (count(tags where (it matches "^[A-Z]")) == 1) => true,
        (r#"title matches r"\d\d$" and title matches '^Ü'"#) => true,
    }
}
