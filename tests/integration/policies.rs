//! Rules of several sentences.

use std::cell::Cell;

use rule_runtime::{ErrorKind::*, Facts, Rule, rule};

use crate::support::{Unknown, assert_mentions};

#[derive(Facts, Default)]
struct Athlete {
    age: u8,
    wins: u8,
    races: u8,
    bans: u8,
    medical: Option<bool>,
    laps: Vec<u8>,
    #[rule(skip)]
    weighings: Cell<u8>,
}

impl Athlete {
    fn weigh(&self) -> u8 {
        self.weighings.set(self.weighings.get() + 1);
        70
    }
}

fn athlete() -> Athlete {
    Athlete { age: 19, wins: 6, races: 8, laps: vec![50, 70], ..Athlete::default() }
}

const SELECTED: Rule<Athlete> = rule! {
    senior. An **Athlete** is a senior if the __age__ of the **Athlete** is at least 18.
    An **Athlete** makes the team if $senior passes and the **Athlete** is in form.
    An **Athlete** is in form if @share is more than 70.
    share := __wins__ of **Athlete** / __races__ of **Athlete** * 100.
};

#[test]
fn the_sentence_that_no_other_refers_to_is_the_result() {
    assert_eq!(SELECTED.eval(&athlete()), Ok(true));
    assert_eq!(SELECTED.eval(&Athlete { age: 17, ..athlete() }), Ok(false));
    assert_eq!(SELECTED.eval(&Athlete { wins: 5, ..athlete() }), Ok(false));
    answers! { [<Athlete>] on (&athlete()):
        (The **Athlete** runs if age > 18.) => true,
        (A **Athlete** runs if age > 19.5.) => false,
        (top. An **Athlete** runs if not $old. old. An **Athlete** is old if age > 40.) => true,
        (old. An **Athlete** is old if age > 40. An **Athlete** runs if not $old.) => true,
        (an **Athlete** runs IF age in 18..=20.) => true,
        (An **Athlete** runs if if age > 18 then wins > 1 else false.) => true,
    }
}

#[test]
fn a_sentence_is_referred_to_by_its_words() {
    answers! { [<Athlete>] on (&athlete()):
        (An **Athlete** runs if the **Athlete** Has THE Record.
         An **Athlete** has a record if wins > 5.) => true,
        (An **Athlete** runs if **Athlete** is adult and wins > 9.
         An **Athlete** is an adult if age > 17.) => false,
        (An **Athlete** runs if the **Athlete** is fit and well and the **Athlete** is fit.
         An **Athlete** is fit if age > 17.
         An **Athlete** is fit and well if bans == 0.) => true,
        (An **Athlete** runs if (the **Athlete** is at least 18 years old) or false.
         An **Athlete** is at least 18 years old if age >= 18.) => true,
        (An **Athlete** runs if the **Athlete** is in group A and the **Athlete** is in group A.
         An **Athlete** is in group A if age > 17.) => true,
        ("An **Athlete** runs if the **Athlete** is drug-free.
          An **Athlete** is drug-free if bans == 0.") => true,
    }
}

#[test]
fn a_label_stands_alone_or_with_a_verb() {
    macro_rules! verbs {
        ($(($($reference:tt)+) => $expected:expr,)+) => {
            answers! { [<Athlete>] on (&athlete()): $(
                (An **Athlete** runs if $($reference)+. adult. An **Athlete** is grown if age > 17.) => $expected,
            )+ }
        };
    }
    verbs! {
        ($adult) => true,
        ($adult passes) => true,
        ($adult succeeds) => true,
        ($adult is valid) => true,
        ($adult IS SATISFIED and wins > 0) => true,
        ($adult fails) => false,
        ($adult does not pass) => false,
        ($adult is not valid) => false,
        (not $adult fails) => true,
    }
    answers! { [<Athlete>] on (&athlete()):
        ("An **Athlete** runs if §adult and §adult passes. adult. An **Athlete** is grown if age > 17.") => true,
    }
}

#[test]
fn unknown_passes_through_a_reference() {
    answers! { [<Athlete>] on (&athlete()):
        (An **Athlete** runs if $fit. fit. An **Athlete** is fit if medical.) => Unknown,
        (An **Athlete** rests if $fit fails. fit. An **Athlete** is fit if medical.) => Unknown,
    }
}

#[test]
fn a_named_value_may_be_of_any_kind_and_use_others() {
    answers! { [<Athlete>] on (&athlete()):
        (losses := races - wins. margin := wins - @losses. An **Athlete** runs if @margin == 4.) => true,
        (An **Athlete** runs if @tag == "A19" and length(@tag) == 3. tag := "A" + age.) => true,
        (An **Athlete** runs if @due > 2027-01-01. due := 2027-01-01 + age days.) => true,
        (An **Athlete** runs if age in @ages and @age == 1. ages := [18, 19]. age := 1.) => true,
        (An **Athlete** runs if any laps where (it > @mean). mean := avg(laps).) => true,
        (An **Athlete** runs if sum(@slow) == 70 and count(@slow) == 1. slow := laps where (it > 60).) => true,
        (An **Athlete** runs if @won. won := $good. good. An **Athlete** is good if wins > 5.) => true,
    }
}

#[test]
fn a_sentence_that_is_not_reached_is_not_evaluated() {
    answers! { [<Athlete>] on (&athlete()):
        (An **Athlete** runs if bans == 0 or @rate > 1. rate := races / bans.) => true,
        (An **Athlete** runs if bans != 0 or @rate > 1. rate := races / bans.) => DivisionByZero,
    }
}

#[test]
fn each_sentence_is_evaluated_at_most_once() {
    let rules = [
        rule! { <a: Athlete>
            An **Athlete** runs if @kilos > 60 and @kilos < 80 and all laps where (it <= @kilos).
            kilos := {a.weigh()}.
        },
        rule! { <a: Athlete>
            An **Athlete** runs if $light and $ready and the **Athlete** is light.
            ready. An **Athlete** is ready if $light.
            light. An **Athlete** is light if {a.weigh()} < 80.
        },
    ];
    for rule in rules {
        let athlete = athlete();
        assert_eq!(rule.eval(&athlete), Ok(true));
        assert_eq!(athlete.weighings.take(), 1);
        assert_eq!(rule.explain(&athlete).result(), Ok(Some(true)));
        assert_eq!(athlete.weighings.take(), 1);
    }
}

#[test]
fn sentences_may_be_about_different_subjects() {
    #[derive(Facts)]
    struct Race {
        min_age: u8,
    }
    let rule: Rule<Athlete, Race> = rule! {
        An **Athlete** may enter if the **Race** is open and age >= the __min age__ of the **Race**.
        A **Race** is open if the __min age__ of the **Race** is less than 99.
    };
    assert_eq!(rule.eval(&athlete(), &Race { min_age: 19 }), Ok(true));
    assert_eq!(rule.eval(&athlete(), &Race { min_age: 20 }), Ok(false));
}

#[test]
fn the_trace_and_the_fields_reach_into_every_sentence() {
    let trace = SELECTED.explain(&athlete());
    assert_mentions(trace, &["makes the team", "is a senior", "19 >= 18", "is in form", "75 > 70"]);
    assert_eq!(SELECTED.fields(), ["Athlete.age", "Athlete.wins", "Athlete.races"]);
}
