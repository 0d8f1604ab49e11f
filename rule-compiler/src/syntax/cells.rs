//! What the literals in a decision's cells and results can be read as.

use std::collections::HashSet;
use std::net::IpAddr;

use chrono::Datelike;
use rule_core::grid::Key;
use rule_core::question::Class;
use rule_core::reading::DAY;

use crate::diagnostic::{Doubt, Place};
use crate::syntax::literal::{Numeral, numeral};
use crate::syntax::quoted::{self, Parsed};
use crate::syntax::tree::{Cell, Decision, Expr, Literal, Node, Operand, Temporal};

/// The most places of a number that has a key.
pub const MOST_PLACES: u32 = 38;

/// How many names of one column or list are checked as variants one by one, so that an error underlines the name. The
/// rest are checked together, because an incremental build takes space by the square of this number.
pub const MOST_NAMES: usize = 1000;

fn cells_under(decision: &Decision, heading: usize) -> impl Iterator<Item = &Cell> {
    decision.conditions.iter().flat_map(|condition| &condition.cell).filter(move |cell| cell.heading == heading)
}

/// The values in the cells under a heading.
pub fn inputs(decision: &Decision, heading: usize) -> impl Iterator<Item = &Operand> {
    cells_under(decision, heading).flat_map(Cell::operands).map(|(operand, _)| operand)
}

/// The doubt about a value, and where the value is.
pub fn doubt(operand: &Operand) -> Option<(&Doubt, Place)> {
    Some((operand.literal.as_ref()?.doubt.as_deref()?, operand.value.place))
}

/// The different words in the stored cells under a heading, which an enum must have as variants, and how many of them
/// to check one by one.
pub fn stored_names(decision: &Decision, heading: usize) -> (impl Iterator<Item = &Operand>, usize) {
    let mut seen = HashSet::new();
    let operands = cells_under(decision, heading).filter(|cell| cell.is_stored).flat_map(Cell::operands);
    let names = operands.filter_map(move |(operand, is_ordered)| {
        let text = operand.literal.as_ref()?.text.as_deref()?;
        (!is_ordered && seen.insert(text)).then_some(operand)
    });
    // Few enums have names that all read as numbers or dates.
    let is_text = decision.headings()[heading].class == Some(Class::Text);
    (names, if is_text { MOST_NAMES } else { MOST_NAMES / 10 })
}

/// `value`, with what it can be read as if it is written out.
pub fn operand(value: Expr) -> Operand {
    Operand { literal: literal(&value.node), value }
}

pub fn literal(node: &Node) -> Option<Literal> {
    let (text, class, key) = match node {
        Node::Unquoted(written, parsed) => {
            return literal(parsed).map(|parsed| Literal { text: Some(written.clone()), ..parsed });
        }
        Node::Boolean(truth) => (None, Class::Boolean, key((*truth).into(), 0)),
        Node::Number(written) => match numeral(written)? {
            Numeral::Integer(value) => (None, Class::Integer, key(value, 0)),
            Numeral::Decimal(digits, places @ 0..=MOST_PLACES) => (None, Class::Decimal, key(digits, places as i32)),
            _ => return None,
        },
        Node::Temporal { value, .. } => (None, quoted::class_of(*value), key_of_temporal(*value)),
        Node::Text(text) => {
            let parsed = quoted::parsed(text);
            (Some(text.clone()), quoted::class_of_parsed(parsed.as_ref()), parsed.and_then(key_of_parsed))
        }
        _ => return None,
    };
    Some(Literal { text, class, key, hint: None, doubt: None })
}

fn key(value: i128, detail: i32) -> Option<Key> {
    Some(Key { value, detail })
}

fn key_of_temporal(value: Temporal) -> Option<Key> {
    match value {
        Temporal::Date(date) => key(date.num_days_from_ce().into(), 0),
        Temporal::Time(time) => key(Key::of_time(time), 0),
        Temporal::Local(moment) => key(Key::of_moment(moment), 0),
        Temporal::Instant(moment) => key(Key::of_moment(moment.naive_utc()), moment.offset().local_minus_utc()),
        Temporal::Duration(length, _) => key(Key::of_days(length.days, length.nanos), length.months),
    }
}

fn key_of_parsed(value: Parsed) -> Option<Key> {
    match value {
        Parsed::Temporal(value) => key_of_temporal(value),
        Parsed::Address(IpAddr::V4(ip)) => key(ip.to_bits().into(), 32),
        Parsed::Address(IpAddr::V6(ip)) => key(ip.to_bits() as i128, 128),
        Parsed::Network(..) => None,
        #[cfg(feature = "uuid")]
        Parsed::Id(id) => key(id.as_u128() as i128, 0),
        #[cfg(feature = "semver")]
        Parsed::Version(version) => {
            let is_plain = version.pre.is_empty() && version.build.is_empty();
            key(Key::of_version([version.major, version.minor, version.patch]).filter(|_| is_plain)?, 0)
        }
    }
}

/// One class for all those whose keys have an order among each other.
pub fn family(class: Class) -> Class {
    match class {
        Class::Integer => Class::Decimal,
        Class::Hours => Class::Days,
        other => other,
    }
}

/// One class for all those that can stand in one column that is not text.
pub fn sort(class: Class) -> Class {
    match family(class) {
        Class::Months | Class::Mixed => Class::Days,
        Class::Network => Class::Address,
        other => other,
    }
}

/// Where a literal stands in a column that also has words: numbers first, then booleans, then the words.
/// A JSON value can be compared with only one of the three.
pub fn json_group(literal: &Literal) -> u8 {
    match literal.class {
        Class::Integer | Class::Decimal => 0,
        Class::Boolean => 1,
        _ => WORDS,
    }
}

/// The last [`json_group`].
pub const WORDS: u8 = 2;

/// Sorts the keys of one family as their values are ordered.
pub fn rank(family: Class, key: Key) -> (i128, u128) {
    match family {
        Class::Decimal if key.detail > 0 => {
            let [unit, rest] = [key.detail as u32, MOST_PLACES - key.detail as u32].map(|places| 10_i128.pow(places));
            (key.value.div_euclid(unit), (key.value.rem_euclid(unit) * rest) as u128)
        }
        Class::Days => (i128::from(key.days().0) * DAY + key.days().1, 0),
        Class::Months | Class::Address | Class::Id => (key.detail.into(), key.value as u128),
        _ => (key.value, 0),
    }
}
