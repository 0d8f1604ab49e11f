//! Headers: one to four subjects, named, inferred or absent.

use rule_runtime::{Facts, Rule, formula, rule};

#[derive(Facts)]
struct Bid {
    amount: u32,
    lot: Lot,
}

#[derive(Facts, Clone, Copy)]
struct Lot {
    reserve: u32,
}

#[derive(Facts)]
struct HouseLimits {
    amount: u32,
}

mod tax {
    #[derive(rule_runtime::Facts)]
    pub struct Rate {
        pub percent: u8,
    }
}

const LOT: Lot = Lot { reserve: 40 };
const LIMITS: HouseLimits = HouseLimits { amount: 500 };
const RATE: tax::Rate = tax::Rate { percent: 20 };

fn bid(amount: u32) -> Bid {
    Bid { amount, lot: Lot { reserve: 7 } }
}

#[test]
fn a_bare_field_belongs_to_the_first_subject() {
    answers! { [<Bid, HouseLimits>] on (&bid(50), &LIMITS):
        (amount == 50 and HouseLimits.amount == 500) => true,
        (__amount__ of **HouseLimits** - __amount__ of **Bid** == 450) => true,
        (__amount__ of **house limits** == 500) => true,
        ($.HouseLimits.amount == @{HouseLimits.amount}) => true,
    }
}

#[test]
fn a_rule_takes_up_to_four_subjects() {
    const THREE: Rule<Bid, Lot, HouseLimits> =
        rule!(<Bid, Lot, HouseLimits> amount is between Lot.reserve and HouseLimits.amount);
    assert_eq!(THREE.eval(&bid(50), &LOT, &LIMITS), Ok(true));
    assert_eq!(THREE.eval(&bid(39), &LOT, &LIMITS), Ok(false));
    answers! { [<Bid, Lot, HouseLimits, tax::Rate>] on (&bid(50), &LOT, &LIMITS, &RATE):
        (amount + Lot.reserve + HouseLimits.amount + Rate.percent == 610) => true,
        (Rate.percent == 20) => true,
    }
    let gross = formula!(<Bid, tax::Rate> -> u32, amount * (100 + Rate.percent) / 100);
    assert_eq!(gross.eval(&bid(50), &RATE), Ok(60));
}

#[test]
fn names_tell_subjects_of_one_type_apart() {
    answers! { [<new: Bid, best: Bid>] on (&bid(50), &bid(45)):
        (new.amount - best.amount == 5) => true,
        (amount == 50) => true,
        (__amount__ of **best** == 45 and @{best.amount} == 45 and $.best.amount == 45) => true,
        (["==", "$best.amount", 45]) => true,
    }
}

#[test]
fn a_subject_is_matched_in_exact_case_outside_selectors() {
    answers! { [<Bid, Lot>] on (&bid(50), &LOT):
        (lot.reserve == 7 and Lot.reserve == 40) => true,
        (__reserve__ of **lot** == 40) => true,
    }
}

#[test]
fn with_no_header_the_subjects_come_in_order_of_appearance() {
    let selectors: Rule<Lot, Bid> = rule!(__reserve__ of **Lot** < __amount__ of **Bid**);
    let braces: Rule<Bid, Lot> = rule!(@{Bid.amount} > #{Lot.reserve} and @{Bid.amount} < 99);
    let mixed: Rule<Lot, Bid> = rule!("@{Lot.reserve} < the __amount__ of the **Bid**");
    assert_eq!(selectors.eval(&LOT, &bid(50)), Ok(true));
    assert_eq!(braces.eval(&bid(50), &LOT), Ok(true));
    assert_eq!(mixed.eval(&LOT, &bid(40)), Ok(false));
}

#[test]
fn with_nothing_to_read_the_subject_is_the_unit() {
    const SUM: Rule<()> = rule!(2 + 2 == 4);
    assert_eq!(SUM.eval(&()), Ok(true));
}

#[test]
fn fields_name_their_subject() {
    let rule = rule!(<Bid, tax::Rate> lot.reserve > Rate.percent);
    assert_eq!(rule.fields(), ["Bid.lot.reserve", "Rate.percent"]);
    let named = rule!(<new: Bid, best: Bid> amount > best.amount);
    assert_eq!(named.fields(), ["new.amount", "best.amount"]);
}

#[test]
fn a_plain_value_can_be_a_subject() {
    answers! { [<Bid, limit: u32>] on (&bid(50), &45):
        (amount > limit and limit == 45) => true,
        (A **Bid** wins if lot. reserve < limit.) => true,
    }
}
