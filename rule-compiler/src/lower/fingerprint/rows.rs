//! The fingerprint of a decision's rows.
//!
//! A row hashes as the set of its tests. So the order of the columns does not count, and neither does whether a table
//! has ranges, bands, columns of bounds or a grid.

use rule_core::fingerprint::Fingerprint;
use rule_core::grid::Band;
use rule_core::language::{KindId, Relation};

use super::expressions::{Fingerprints, labelled, of_key, of_number};
use crate::input::output_type;
use crate::lower::program::{Condition, Decision, Outcome};
use crate::syntax::cells::{family, plain_number};
use crate::syntax::tree::{Cell, Comparison, Literal, Node, Operand};

/// The types of results that cannot be text or a variant.
const NO_WORDS: &str = "Option Vec Decimal bool f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

pub fn of_decision(decision: &Decision, parts: &Fingerprints) -> Fingerprint {
    let headings = Vec::from_iter(decision.headings().iter().map(|heading| parts.of(&heading.value)));
    let mut may_be_words = vec![true; headings.len()];
    for cell in decision.conditions.iter().flat_map(|condition| &condition.cell) {
        may_be_words[cell.heading] &= !cell.literals().any(|(literal, is_ordered)| literal.is_no_word(is_ordered));
    }
    let tests = |Condition { tree, cell, .. }: &Condition| {
        let literal = cell.as_ref().and_then(|cell| of_cell(cell, headings[cell.heading], may_be_words[cell.heading]));
        literal.unwrap_or_else(|| Vec::from_iter(tree.iter().map(|tree| parts.of(tree))))
    };
    let tests = Vec::from_iter(decision.conditions.iter().map(tests));

    let names = output_type::last_names(&decision.result_type);
    let may_give_words = !names.iter().all(|name| NO_WORDS.split(' ').any(|listed| listed == name));
    let result = |Outcome { operand, formula, field, .. }: &Outcome| {
        let name = decision.constructor().map_or("", |constructor| &constructor.fields[*field].text);
        let value = formula.as_ref().map(|formula| parts.of(formula)).or_else(|| of_operand(operand, may_give_words));
        Fingerprint::of(name).then(value.unwrap_or_default())
    };
    let results = Vec::from_iter(decision.outcomes.iter().map(result));

    Fingerprint::of("rows").then_all(decision.rows.iter().map(|row| {
        (Fingerprint::of(row.name.as_deref().unwrap_or_default()).then(row.is_otherwise.into()))
            .then_set(row.conditions.iter().flat_map(|condition| &tests[*condition]).copied())
            .then_set(row.outcomes.iter().map(|outcome| results[*outcome]))
    }))
}

/// The tests that must all hold for `cell` to hold. `None` if it has more than literals.
fn of_cell(cell: &Cell, heading: Fingerprint, may_be_words: bool) -> Option<Vec<Fingerprint>> {
    let mut parts = Vec::with_capacity(cell.parts.len());
    for part in &cell.parts {
        let mut tests = Vec::new();
        for comparison in part {
            add_comparison(comparison, may_be_words, &mut tests)?;
        }
        parts.push(tests);
    }
    let tests = match parts.pop() {
        Some(only) if parts.is_empty() && !cell.is_negated => only,
        last => {
            let parts = parts.into_iter().chain(last).map(|tests| Fingerprint::of("and").then_set(tests));
            vec![Fingerprint::of(if cell.is_negated { "none" } else { "or" }).then_set(parts)]
        }
    };
    Some(tests.into_iter().map(|test| heading.then(test)).collect())
}

fn order(relation: Relation, end: Fingerprint) -> Fingerprint {
    Fingerprint::of(relation.row().method).then(end)
}

/// The test of a value against the lower or the upper end of a range.
fn bound(side: usize, is_included: bool, end: Fingerprint) -> Fingerprint {
    order(Relation::of_end(side == 1, is_included), end)
}

fn add_comparison(comparison: &Comparison, may_be_words: bool, tests: &mut Vec<Fingerprint>) -> Option<()> {
    let value = |operand| of_operand(operand, may_be_words);
    match comparison {
        Comparison::Null => tests.push(Fingerprint::of("null")),
        Comparison::NotNull => tests.push(Fingerprint::of("not null")),
        Comparison::Equal(Operand { literal: Some(Literal { band: Some(band), text, .. }), .. }) => {
            let ends = band.iter().enumerate().filter_map(|(side, end)| Some((side, (*end)?)));
            tests.extend(ends.map(|(side, (end, is_included))| bound(side, is_included, of_number(end))));
            let unusual = text.as_ref().filter(|text| may_be_words && **text != usual_band(band));
            tests.extend(unusual.map(|text| labelled("spelt", text)));
        }
        Comparison::Equal(only) => tests.push(order(Relation::Equal, value(only)?)),
        Comparison::Unequal(only) => tests.push(Fingerprint::of("unequal").then(value(only)?)),
        Comparison::Order(relation, end) => tests.push(order(*relation, value(end)?)),
        Comparison::Range(ends) => {
            for (side, (end, is_included)) in ends.iter().enumerate() {
                tests.push(bound(side, *is_included, value(end)?));
                // A range of times can run over midnight, and two bounds cannot.
                tests.extend((end.literal.as_ref()?.kind == KindId::TimeOfDay).then(|| Fingerprint::of("range")));
            }
        }
        Comparison::Holds(_) => return None,
    }
    Some(())
}

/// The one spelling of a band that hashes as the range does, even in a column that may be text.
fn usual_band(band: &Band) -> String {
    match band.map(|end| end.map(|(key, is_included)| (plain_number(key), is_included))) {
        [Some((low, true)), Some((high, true))] => format!("{low}-{high}"),
        [Some((low, true)), None] => format!("{low}+"),
        [Some((low, false)), None] => format!("over {low}"),
        [None, Some((high, true))] => format!("up to {high}"),
        [None, Some((high, false))] => format!("under {high}"),
        _ => String::new(),
    }
}

/// The fingerprint of a literal. `None` for any other operand.
fn of_operand(operand: &Operand, may_be_word: bool) -> Option<Fingerprint> {
    let literal = operand.literal.as_ref()?;
    let word = literal.text.as_deref();
    let is_quoted = matches!(operand.value.node, Node::Text(_));
    let Some(key) = literal.key.filter(|_| !(may_be_word && is_quoted)) else {
        return Some(labelled("text", word.unwrap_or_default()));
    };
    let kind = family(literal.kind);
    let value = if kind == KindId::Decimal { of_number(key) } else { of_key(Fingerprint::of(kind.identifier()), key) };
    let is_usual = |word: &str| match kind {
        KindId::Decimal => word == plain_number(key),
        _ => matches!(word, "true" | "false"),
    };
    Some(match word {
        Some(word) if may_be_word && !is_usual(word) => value.then(Fingerprint::of(word)),
        _ => value,
    })
}
