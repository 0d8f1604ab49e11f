//! A decision that builds has a row for every input, however its subject is written.

use super::brute_force::{PRELUDE, random};
use super::by_line;
use super::generate::Rows;
use super::generate::small::FIELDS;
use crate::cases;
use crate::scratch::Scratch;

const SUBJECTS: &str = include_str!("../fixtures/subjects.rs");

/// Items, and then the last arguments of `try_all`. `BODY` is what follows the subject, and `NAME` a new name.
const FORMS: &[(&str, &str)] = &[
    ("", "decision!(<Small> BODY), |small| small"),
    ("", "decision!(<Alias> BODY), |small| small"),
    ("", "decision!(<Boxed> BODY), boxed"),
    ("", "decision!(<Newtypes> BODY), newtypes"),
    ("", "decision!(<Box<Small>> BODY), Box::new"),
    ("", "decision!(<Box<Newtypes>> BODY), |small| Box::new(newtypes(small))"),
    ("impl Small { const NAME: Decision<u8, Self> = decision!(<Self> BODY); }", "Small::NAME, |small| small"),
    ("impl Boxed { fn NAME() -> Decision<u8, Self> { decision!(<Self> BODY) } }", "Boxed::NAME(), boxed"),
    (
        "fn NAME<T: for<'a> fact::Fact<'a, Kind = fact::kind::record<Small>>>() -> Decision<u8, T> { decision!(<T> BODY) }",
        "NAME(), Box::new",
    ),
    (
        "fn NAME<T: for<'a> fact::Fact<'a, Kind = fact::kind::record<Small>>>() -> Decision<u8, Box<T>> { decision!(<Box<T>> BODY) }",
        "NAME(), Box::new",
    ),
    ("macro_rules! NAME { ($subject:ty) => { decision!(<$subject> BODY) } }", "NAME!(Small), |small| small"),
];

#[test]
fn a_decision_that_builds_never_lacks_a_row() {
    let (random, mut lines) = (random(2), Vec::new());
    for number in 0..cases(50) {
        let rows = Rows::new(&random);
        let defaulted = Some(rows.fields[0]).filter(|field| FIELDS[*field].is_roomy && random.below(3) == 0);
        let body = format!("-> u8, {}", rows.written_with_default(defaulted));
        // Each is written over `Small`, and in one other form.
        for (items, arguments) in [FORMS[0], FORMS[1 + number % (FORMS.len() - 1)]] {
            let (fields, defaulted) = (&rows.fields, defaulted.unwrap_or(FIELDS.len()));
            let line = format!("(|| {{ {items} try_all(line!(), &{fields:?}, {defaulted}, {arguments}) }})();");
            lines.push(line.replace("NAME", &format!("d{number}")).replace("BODY", &body));
        }
    }
    let start = format!("#![allow(warnings)]\n{PRELUDE}{SUBJECTS}fn main() {{\n");
    let (scratch, mut is_refused) = (Scratch::new("proved-subjects"), vec![false; lines.len()]);
    scratch.write("src/small.rs", include_str!("../fixtures/small.rs"));
    // The errors of type checking hide those of instantiation.
    loop {
        let kept = lines.iter().zip(&is_refused).map(|(line, is_refused)| if *is_refused { "" } else { line });
        scratch.write("src/main.rs", format!("{start}{}\n}}", Vec::from_iter(kept).join("\n")));
        let errors = by_line(scratch.diagnostics(), start.lines().count() + 1, lines.len());
        if errors.iter().all(Vec::is_empty) {
            break;
        }
        for (number, errors) in errors.iter().enumerate().filter(|(_, errors)| !errors.is_empty()) {
            assert!(errors.len() == 1 && errors[0].contains("no row holds"), "{}: {errors:?}", lines[number]);
            is_refused[number] = true;
        }
    }
    assert_eq!(scratch.run(), "");
    for (lines, is_refused) in lines.chunks(2).zip(is_refused.chunks(2)) {
        assert_eq!(is_refused[0], is_refused[1], "the subject makes a difference: {lines:#?}");
    }
    let refused = is_refused.iter().filter(|is_refused| **is_refused).count() / 2;
    assert!((cases(10)..cases(40)).contains(&refused), "too lopsided to show much: {refused} are refused");
}
