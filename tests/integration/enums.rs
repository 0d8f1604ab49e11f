//! Enums without data, against variants and against names.

use rule_runtime::Facts;

use crate::support::Unknown;

// Neither `Copy` nor `PartialEq`: rules must not need them.
#[derive(Facts)]
enum Stage {
    Open,
    InReview,
    #[rule(rename = "done")]
    Closed = 10,
    HTTPError,
}

#[derive(Facts)]
struct Ticket {
    stage: Stage,
    previous: Stage,
    next: Option<Stage>,
    history: Vec<Stage>,
}

fn ticket() -> Ticket {
    Ticket { stage: Stage::InReview, previous: Stage::Closed, next: None, history: vec![Stage::Open, Stage::HTTPError] }
}

#[test]
fn an_enum_compares_with_a_variant() {
    answers! { [<Ticket>] on (&ticket()):
        (stage == Stage::InReview and Stage::InReview == stage) => true,
        (stage is Stage::InReview and stage is not Stage::Open) => true,
        (stage != crate::enums::Stage::InReview) => false,
        (stage in [Stage::Open, Stage::InReview]) => true,
        (stage not in [Stage::Open, Stage::Closed]) => true,
        ("stage is Stage::InReview") => true,
        (stage == previous) => false,
        (next != Stage::Open) => Unknown,
        (next ?? Stage::Open == Stage::Open) => true,
    }
}

#[test]
fn a_name_is_matched_like_a_field_name() {
    answers! { [<Ticket>] on (&ticket()):
        (stage == "in_review" and stage == "in review" and stage == "inReview") => true,
        (stage == "InReview" and stage == "IN_REVIEW" and "in review" == stage) => true,
        (stage is "open") => false,
        (stage in ["open", "in review"] and stage not in ["done"]) => true,
        (previous == "done" and history[1] == "http error") => true,
        (next in ["open"]) => Unknown,
        (["IN", "$stage", ["open", "in_review"]]) => true,
    }
}

#[test]
fn a_list_of_variants_is_a_list() {
    answers! { [<Ticket>] on (&ticket()):
        (history contains Stage::Open and "open" in history) => true,
        (stage in history) => false,
        (history contains any of ["done", "open"]) => true,
        (history contains all of [Stage::Open, Stage::Closed]) => false,
        (none history where (it is "done")) => true,
    }
}

#[test]
fn names_that_differ_in_their_first_letter_and_their_length_are_told_apart() {
    #[derive(Facts)]
    enum Part {
        P11111111,
        S111111111,
    }
    #[derive(Facts)]
    struct Bin {
        parts: [Part; 2],
    }
    answers! { [<Bin>] on (&Bin { parts: [Part::P11111111, Part::S111111111] }):
        (parts[0] is "P11111111" and parts[1] is "S111111111" and parts[0] is not "S111111111") => true,
    }
}

#[test]
#[deny(const_evaluatable_unchecked)]
fn a_variant_or_a_constant_in_a_closure_or_a_generic_function_raises_no_lint() {
    const MAX: u32 = 3;
    fn in_generic<T>(_: T) -> bool {
        rule_runtime::rule!(<Ticket> stage == Stage::InReview).eval(&ticket()).unwrap()
    }
    assert!(in_generic(0));
    let in_closure = |ticket: &Ticket| {
        rule_runtime::checks!(<Ticket> require stage == Stage::Open otherwise "over {MAX}";).check(ticket).to_string()
    };
    assert_eq!(in_closure(&ticket()), "check 1: over 3");
}
